package dev.trough.workstation.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists a command's options in its help under the names of their mixins, and the rest last. */
public final class OptionGroups implements IModelTransformer {
  @Override
  public CommandSpec transform(CommandSpec command) {
    Map<String, IHelpSectionRenderer> sections =
        new LinkedHashMap<>(command.usageMessage().sectionMap());
    sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionGroups::render);
    sections.remove(UsageMessageSpec.SECTION_KEY_OPTION_LIST_HEADING);
    command.usageMessage().sectionMap(sections);
    return command;
  }

  private static String render(Help help) {
    List<OptionSpec> rest = new ArrayList<>(help.commandSpec().options());
    rest.removeIf(OptionSpec::hidden);
    StringBuilder text = new StringBuilder();
    help.commandSpec()
        .mixins()
        .forEach(
            (name, mixin) -> {
              // A mixin without a name of its own has that of its field.
              if (Character.isUpperCase(name.charAt(0))) {
                List<OptionSpec> own =
                    rest.stream()
                        .filter(option -> mixin.findOption(option.longestName()) != null)
                        .toList();
                text.append(group(help, name, own));
                rest.removeAll(own);
              }
            });
    return text + group(help, "General", rest);
  }

  private static String group(Help help, String heading, List<OptionSpec> options) {
    return "%n%s:%n".formatted(heading)
        + help.optionListExcludingGroups(
            options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
  }
}
