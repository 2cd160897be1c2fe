package dev.trough.formats.internal.eeglab;

import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.Spool;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A version 7.3 MAT file, which is HDF5. A struct is a group; in an array of structs each field is
 * a list of references. Dimensions are reversed, so the samples lie frame after frame.
 */
final class Hdf5MatFile {
  private static final int MAX_TEXT_LENGTH = 1 << 18;
  private static final int MAX_DEPTH = 4;

  private final Set<String> wanted;
  private final Spool samples;
  private final Map<Long, Node> referenced = new HashMap<>();

  Hdf5MatFile(Set<String> wanted, Spool samples) {
    this.wanted = wanted;
    this.samples = samples;
  }

  /** As {@link MatFile#read}. */
  MatValue read(Path path) throws IOException {
    try (HdfFile file = new HdfFile(path)) {
      if (file.getChild("#refs#") instanceof Group references) {
        children(references).forEach(node -> referenced.put(node.getAddress(), node));
      }
      Group set = file.getChild("EEG") instanceof Group struct ? struct : file;
      if (set.getChild(MatFile.DATA) instanceof Dataset data && !isText(data) && !isEmpty(data)) {
        new Hdf5Samples(data, samples).copy(file.size());
      }
      Map<String, MatValue> fields = new HashMap<>();
      wantedChildren(set).forEach(node -> fields.put(node.getName(), value(node, 0)));
      return new MatValue.Structs(List.of(fields));
    } catch (RuntimeException | OutOfMemoryError failure) {
      // The library reports damage in many ways, and tries to allocate whatever size is claimed.
      throw Limits.damaged("its MATLAB 7.3 structure cannot be followed");
    }
  }

  private MatValue value(@Nullable Node node, int depth) {
    if (depth < MAX_DEPTH && node instanceof Group struct) {
      return structs(struct, depth + 1);
    }
    if (depth >= MAX_DEPTH || !(node instanceof Dataset data) || isEmpty(data)) {
      return MatValue.empty();
    }
    if (isReferences(data)) {
      return value(targets(data).getFirst(), depth + 1);
    }
    if (isText(data) && data.getSize() <= MAX_TEXT_LENGTH) {
      Object units = data.getDataFlat();
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < Array.getLength(units); i++) {
        text.appendCodePoint((int) Array.getDouble(units, i));
      }
      return new MatValue.Text(text.toString().trim());
    }
    return data.getSize() == 1
        ? new MatValue.Scalar(Array.getDouble(data.getDataFlat(), 0))
        : MatValue.empty();
  }

  private MatValue structs(Group struct, int depth) {
    List<Map<String, MatValue>> elements = new ArrayList<>();
    for (Node field : wantedChildren(struct)) {
      boolean perElement =
          field instanceof Dataset data && isReferences(data) && matlabClass(data).isEmpty();
      List<Node> values = perElement ? targets((Dataset) field) : List.of(field);
      for (int index = 0; index < values.size(); index++) {
        if (index == elements.size()) {
          elements.add(new HashMap<>());
        }
        elements.get(index).put(field.getName(), value(values.get(index), depth));
      }
    }
    return new MatValue.Structs(elements);
  }

  private List<Node> targets(Dataset references) {
    if (references.getSize() > Limits.MAX_MARKERS) {
      throw new IllegalArgumentException("too many references");
    }
    return Arrays.stream((long[]) references.getDataFlat()).mapToObj(referenced::get).toList();
  }

  private List<Node> wantedChildren(Group group) {
    return children(group).stream().filter(node -> wanted.contains(node.getName())).toList();
  }

  /** A link could lead to another file, and MATLAB writes none. */
  private static List<Node> children(Group group) {
    return group.getChildren().values().stream().filter(node -> !node.isLink()).toList();
  }

  private static boolean isReferences(Dataset data) {
    return data.getDataType() instanceof Reference;
  }

  private static boolean isText(Dataset data) {
    return matlabClass(data).equals("char");
  }

  private static boolean isEmpty(Dataset data) {
    return data.getAttribute("MATLAB_empty") != null || data.getSize() == 0;
  }

  private static String matlabClass(Dataset data) {
    Attribute name = data.getAttribute("MATLAB_class");
    return name == null ? "" : String.valueOf(name.getData());
  }
}
