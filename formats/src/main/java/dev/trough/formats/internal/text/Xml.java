package dev.trough.formats.internal.text;

import dev.trough.core.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An XML element. A document with a DOCTYPE is refused, so no entity is ever fetched or expanded.
 */
public final class Xml {
  private static final String NO_DOCTYPE = "http://apache.org/xml/features/disallow-doctype-decl";

  private final Element element;

  private Xml(Element element) {
    this.element = element;
  }

  public static Xml read(Path file) throws IOException {
    InputSource bytes = new InputSource(new ByteArrayInputStream(TextFiles.readBytes(file)));
    return parse(bytes, String.valueOf(file.getFileName()));
  }

  /** Parses {@code text}, which messages call {@code what}. */
  public static Xml parse(String text, String what) {
    return parse(new InputSource(new StringReader(text)), what);
  }

  private static Xml parse(InputSource source, String what) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature(NO_DOCTYPE, true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The built-in handler would print to the terminal.
      builder.setErrorHandler(new DefaultHandler());
      return new Xml(builder.parse(source).getDocumentElement());
    } catch (SAXException | IOException failure) {
      throw new BadInputException(
          what + " is broken XML, or has a DOCTYPE, which is not read; export it again", failure);
    } catch (ParserConfigurationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** The elements reached by a path of names, such as {@code channels/channel}. */
  public List<Xml> all(String path) {
    String[] steps = path.split("/", 2);
    List<Xml> found = new ArrayList<>();
    for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && steps[0].equals(child.getLocalName())) {
        found.addAll(steps.length == 1 ? List.of(new Xml(child)) : new Xml(child).all(steps[1]));
      }
    }
    return found;
  }

  public String text() {
    return element.getTextContent().strip();
  }

  /** The text of the first element at {@code path}; empty if there is none. */
  public String text(String path) {
    return all(path).stream().map(Xml::text).findFirst().orElse("");
  }

  /** NaN unless the first element at {@code path} holds a number. */
  public double number(String path) {
    return Numbers.parse(text(path)).orElse(Double.NaN);
  }

  public String attribute(String name) {
    return element.getAttribute(name);
  }
}
