package org.tracecert.formats.c;

import java.util.Set;
import org.tracecert.formats.text.Token;
import org.tracecert.formats.text.TokenCursor;

/**
 * A type. It changes no value and no event, and matters only to the hash and to warnings.
 *
 * @param spelling the type as herd7 prints it
 * @param base its name, without qualifiers and stars
 * @param stars how many pointers lead to the base
 * @param atomic whether the base is atomic in C11
 */
record CType(String spelling, String base, int stars, boolean atomic) {
  /** Those whose arithmetic is that of an {@code int}, as long as values fit one. */
  private static final Set<String> LIKE_INT =
      names("int long int32_t int64_t intptr_t __int128 __int128_t atomic_t spinlock_t mtx_t void");

  private static final Set<String> UNLIKE_INT =
      names(
          "char int8_t int16_t uint8_t uint16_t uint32_t uint64_t uintptr_t __uint128 __uint128_t");

  private static final Set<String> PREFIXES = names("volatile const _Atomic atomic_int struct");

  private static Set<String> names(String names) {
    return Set.of(names.split(" "));
  }

  static boolean startsWith(Token token) {
    String word = token.text();
    return LIKE_INT.contains(word) || UNLIKE_INT.contains(word) || PREFIXES.contains(word);
  }

  static CType read(TokenCursor in) {
    return readBase(in).withSuffixes(in);
  }

  /** Reads the type up to its first star. */
  static CType readBase(TokenCursor in) {
    String qualifier = in.sees("volatile", "const", "_Atomic") ? in.next().text() : "";
    boolean bracketed = qualifier.equals("_Atomic") && in.accept("(");
    Token name = in.word("a type");
    CType type;
    if (name.is("atomic_int")) {
      type = named("int").qualified("_Atomic");
    } else if (name.is("atomic") && in.accept("<")) {
      type = named(known(in, in.word("a type"))).qualified("_Atomic");
      in.expect(">");
    } else if (name.is("struct")) {
      in.expect("srcu_struct", "srcu_struct, the only structure that a test may have");
      type = named("struct srcu_struct");
    } else {
      type = named(known(in, name));
    }
    if (bracketed) {
      type = type.withSuffixes(in);
      in.expect(")");
    }
    return qualifier.isEmpty() ? type : type.qualified(qualifier);
  }

  private static String known(TokenCursor in, Token name) {
    if (!LIKE_INT.contains(name.text()) && !UNLIKE_INT.contains(name.text())) {
      throw in.error(name, "the type " + name.text() + " is not supported: use int");
    }
    return name.text();
  }

  private static CType named(String base) {
    return new CType(base, base, 0, false);
  }

  /** Reads the stars and qualifiers that follow. */
  CType withSuffixes(TokenCursor in) {
    CType type = this;
    while (in.sees("*", "volatile", "const")) {
      String suffix = in.next().text();
      type =
          suffix.equals("*")
              ? new CType(type.spelling + "*", base, type.stars + 1, atomic)
              : type.qualified(suffix);
      if (type.spelling.length() > CParser.MAX_NESTING * 2) {
        throw in.error(in.previous(), "this type is too long");
      }
    }
    return type;
  }

  private CType qualified(String qualifier) {
    boolean isAtomic = qualifier.equals("_Atomic");
    String qualified;
    if (spelling.equals(base) && !qualifier.equals("const")) {
      qualified = qualifier + " " + base;
    } else {
      qualified = isAtomic ? "_Atomic (" + spelling + ")" : spelling + " " + qualifier;
    }
    return new CType(qualified, base, stars, atomic || (isAtomic && stars == 0));
  }

  /** Whether C would cut or compare its base's values in another way than an {@code int}'s. */
  boolean isUnlikeInt() {
    return UNLIKE_INT.contains(base);
  }
}
