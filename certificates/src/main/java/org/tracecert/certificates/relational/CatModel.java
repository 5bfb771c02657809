package org.tracecert.certificates.relational;

import java.util.List;
import org.tracecert.certificates.Source;

/**
 * A memory model, as the first-order term that its cat files evaluate to.
 *
 * @param name what the user called it
 * @param files the files that it was read from, with their hashes
 * @param conditions what else shaped it, such as a variant or a skipped check, in words
 * @param terms the relations; a term refers to earlier ones by their index
 * @param names what the model calls them, in the order of definition; only explanations use these
 * @param axioms the tests on them
 */
public record CatModel(
    String name,
    List<Source> files,
    List<String> conditions,
    List<RelationTerm> terms,
    List<Name> names,
    List<Axiom> axioms) {
  /** The model binds this name to this term. */
  public record Name(String name, int term) {}
}
