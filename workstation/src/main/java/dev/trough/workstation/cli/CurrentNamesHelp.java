package dev.trough.workstation.cli;

import java.util.Arrays;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;

/** Help that shows an option under its first long name. Any later one is a former name. */
public final class CurrentNamesHelp extends Help {
  private static final int LONG_NAME_COLUMN = 3;

  public CurrentNamesHelp(CommandSpec command, ColorScheme scheme) {
    super(command, scheme);
  }

  @Override
  public IOptionRenderer createDefaultOptionRenderer() {
    IOptionRenderer usual = super.createDefaultOptionRenderer();
    return (option, labels, scheme) -> {
      Ansi.Text[][] rows = usual.render(option, labels, scheme);
      if (Arrays.stream(option.names()).filter(name -> name.startsWith("--")).count() > 1) {
        rows[0][LONG_NAME_COLUMN] =
            scheme
                .optionText(option.names()[0])
                .concat(
                    labels.renderParameterLabel(option, scheme.ansi(), scheme.optionParamStyles()));
      }
      return rows;
    };
  }
}
