package dev.trough.workstation.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Hands all tests one {@link Page}, since a browser takes seconds to start. */
final class SharedBrowser implements ParameterResolver, AfterEachCallback {
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == Page.class;
  }

  @Override
  public Page resolveParameter(ParameterContext parameter, ExtensionContext context) {
    return page(context);
  }

  /** Requests may fail in a test, but no script of the page may throw. */
  @Override
  public void afterEach(ExtensionContext context) {
    List<String> errors = page(context).errors();
    page(context).reset();
    assertThat(errors).noneMatch(error -> error.contains("Uncaught"));
  }

  private static Page page(ExtensionContext context) {
    return context
        .getRoot()
        .getStore(Namespace.GLOBAL)
        .getOrComputeIfAbsent(Page.class, _ -> new Page(), Page.class);
  }
}
