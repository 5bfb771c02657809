package org.tracecert.formats.cat;

import it.unimi.dsi.fastutil.HashCommon;
import org.jspecify.annotations.Nullable;

/**
 * The names that are defined at one place of a model. It never changes: a definition gives a new
 * scope. The names' hashes shape it as a search tree, which so stays shallow.
 */
final class CatScope {
  static final CatScope EMPTY = new CatScope(null);

  private record Node(String name, CatValue value, @Nullable Node left, @Nullable Node right) {}

  private final @Nullable Node root;

  private CatScope(@Nullable Node root) {
    this.root = root;
  }

  CatScope with(String name, CatValue value) {
    return new CatScope(insert(root, name, value));
  }

  @Nullable CatValue find(String name) {
    Node node = root;
    while (node != null && !node.name.equals(name)) {
      node = goesLeft(name, node) ? node.left : node.right;
    }
    return node == null ? null : node.value;
  }

  private static Node insert(@Nullable Node node, String name, CatValue value) {
    if (node == null) {
      return new Node(name, value, null, null);
    } else if (node.name.equals(name)) {
      return new Node(name, value, node.left, node.right);
    }
    return goesLeft(name, node)
        ? new Node(node.name, node.value, insert(node.left, name, value), node.right)
        : new Node(node.name, node.value, node.left, insert(node.right, name, value));
  }

  private static boolean goesLeft(String name, Node node) {
    return HashCommon.mix(name.hashCode()) < HashCommon.mix(node.name.hashCode());
  }
}
