package dev.trough.bridge.internal.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.trough.formats.internal.text.TomlFile;
import java.util.List;

/** Applies {@code --set TABLE.KEY=VALUE} to a protocol, before it is checked. */
final class KeyChanges {
  /** A signal has one of these, so each takes the others' place. */
  static final List<String> SIGNAL_SOURCES = List.of("weights", "channel", "laplacian");

  private static final String REMOVE = "off";

  private KeyChanges() {}

  /** A key of a condition or a block is changed in all of them. */
  static void apply(JsonNode document, String tableAndKey, String value) {
    String[] names = tableAndKey.strip().split("\\.", 2);
    JsonNode target =
        names.length == 1
            ? document
            : document.path(names[0]).isContainerNode()
                ? document.get(names[0])
                : ((ObjectNode) document).putObject(names[0]);
    String key = names[names.length - 1].replace('_', '-');
    for (JsonNode table : target.isArray() ? target : List.of(target)) {
      if (table instanceof ObjectNode object) {
        object.remove(
            SIGNAL_SOURCES.contains(key) ? SIGNAL_SOURCES : List.of(key.replace('-', '_')));
        object.set(key, parsed(tableAndKey, value.strip()));
      }
    }
  }

  /** A null is a key that counts as left out, but is still checked for its spelling. */
  private static JsonNode parsed(String key, String value) {
    if (value.equals(REMOVE)) {
      return NullNode.getInstance();
    }
    if (value.matches("[\\[{\"'].*")) {
      return TomlFile.value(value, key);
    }
    return value.matches("true|false")
        ? BooleanNode.valueOf(Boolean.parseBoolean(value))
        : TextNode.valueOf(value);
  }
}
