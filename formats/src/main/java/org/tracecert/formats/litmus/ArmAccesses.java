package org.tracecert.formats.litmus;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tracecert.formats.litmus.ArmOperands.Address;
import org.tracecert.formats.litmus.ArmOperands.Addressing;
import org.tracecert.formats.lowering.ThreadRun;
import org.tracecert.formats.lowering.Word;

/**
 * AArch64's loads and stores. A mnemonic is a stem, and perhaps a size such as B, H or SW. Only a
 * plain access may be unaligned, and then each of its bytes is an access of its own.
 */
final class ArmAccesses {
  private static final Pattern SIZED = Pattern.compile("(\\w+R)(S?[BH]|SW)|(LDP)(SW)");
  private static final Set<String> MAY_BE_SIGNED = Set.of("LDR", "LDUR", "LDAPUR", "LDP");

  private final ArmOperands operands;
  private final String mnemonic;
  private final String size;

  ArmAccesses(ArmOperands operands, String mnemonic) {
    this.operands = operands;
    this.mnemonic = mnemonic;
    Matcher parts = SIZED.matcher(mnemonic);
    this.size = parts.matches() ? Objects.toString(parts.group(2), "SW") : "";
  }

  Meaning read() {
    String stem = mnemonic.substring(0, mnemonic.length() - size.length());
    if (isSigned() && !MAY_BE_SIGNED.contains(stem)) {
      throw operands.unsupported(mnemonic);
    }
    return switch (stem) {
      case "LDR" -> load(1, Addressing.INDEX);
      case "LDUR" -> load(1, Addressing.OFFSET);
      case "LDP" -> load(2, Addressing.WRITE_BACK);
      case "LDNP" -> loadNonTemporal();
      case "LDAR" -> load(1, Addressing.BASE, "A");
      case "LDAPR" -> load(1, Addressing.BASE, "Q");
      case "LDAPUR" -> load(1, Addressing.OFFSET, "Q");
      case "LDIAPP" -> load(2, Addressing.WRITE_BACK, "Q");
      case "STR" -> store(1, Addressing.INDEX);
      case "STUR" -> store(1, Addressing.OFFSET);
      case "STP" -> store(2, Addressing.WRITE_BACK);
      case "STNP" -> store(2, Addressing.OFFSET, "NT");
      case "STLR" -> store(1, Addressing.BASE, "L");
      case "STLUR" -> store(1, Addressing.OFFSET, "L");
      case "STILP" -> store(2, Addressing.WRITE_BACK, "L");
      case "LDXR" -> loadExclusive(1);
      case "LDAXR" -> loadExclusive(1, "A");
      case "LDXP" -> loadExclusive(2);
      case "LDAXP" -> loadExclusive(2, "A");
      case "STXR" -> storeExclusive(1);
      case "STLXR" -> storeExclusive(1, "L");
      case "STXP" -> storeExclusive(2);
      case "STLXP" -> storeExclusive(2, "L");
      default -> throw operands.unsupported(mnemonic);
    };
  }

  /** The halves of a pair are two accesses. Those of {@code LDIAPP} are ordered. */
  private Meaning load(int count, Addressing most, String... tags) {
    List<MachineRegister> targets = registers(count, operands::target);
    Address address = operands.address(most, targets);
    if (mnemonic.equals("LDUR")) {
      operands.respell("LDUR", targets.get(0).name(), " " + operands.lastSpelled());
    } else if (mnemonic.equals("LDIAPP") && !address.offset().isZero()) {
      throw operands.error("LDIAPP takes no offset");
    }
    return run -> {
      AccessSpan span = span(run, address, targets);
      List<Word> loaded = tags.length == 0 ? span.loadAnywhere(run) : span.load(run, tags);
      if (mnemonic.equals("LDIAPP")) {
        run.relate("iico_order", loaded.get(0), loaded.get(1));
      }
      write(run, targets, loaded);
    };
  }

  private Meaning loadNonTemporal() {
    operands.scope.warn(
        operands.start,
        "as in Arm's cat files, an address dependency orders LDNP here; Arm's manual lets it pass one");
    return load(2, Addressing.OFFSET, "NT");
  }

  /** {@code STILP} writes its lower half first, unless it is pre-indexed. */
  private Meaning store(int count, Addressing most, String... tags) {
    List<MachineRegister> sources = registers(count, operands::source);
    Address address = operands.address(most, sources);
    if (mnemonic.equals("STILP") && address.offset().isZero() != (address.step() == null)) {
      throw operands.error("the address of STILP is plain or pre-indexed");
    }
    int first = address.step() == null ? 0 : 1;
    return run -> {
      AccessSpan span = span(run, address, sources);
      if (tags.length == 0) {
        span.storeAnywhere(run, contents(run, sources));
        return;
      }
      List<Word> stored = span.store(run, contents(run, sources), tags);
      if (mnemonic.equals("STILP")) {
        run.relate("iico_order", stored.get(first), stored.get(1 - first));
      }
    };
  }

  /** A pair of W registers is read at once. A pair of X registers is not. */
  private Meaning loadExclusive(int count, String... tags) {
    List<MachineRegister> targets = registers(count, operands::target);
    Address address = operands.address(Addressing.BASE, targets);
    if (count == 2) {
      String first = targets.get(0).spelling().replaceFirst("^X", "W");
      operands.respell(mnemonic, first, targets.get(1).spelling(), operands.lastSpelled());
    }
    return run -> {
      AccessSpan span = span(run, address, targets);
      List<Word> loaded = Reservation.load(run, span, tags);
      write(run, targets, span.bytes() == 4 ? AccessSpan.joined(run, loaded) : loaded);
    };
  }

  /** The status is 0 for success and 1 for failure, and depends on nothing. */
  private Meaning storeExclusive(int count, String... tags) {
    MachineRegister status = operands.target(32);
    List<MachineRegister> sources = registers(count, operands::source);
    Address address = operands.address(Addressing.BASE, sources);
    return run -> {
      AccessSpan span = span(run, address, sources);
      Word failed =
          Reservation.store(
              run, span, contents(run, sources), stored -> run.constant(0), run.constant(1), tags);
      status.write(run, failed.independent());
    };
  }

  private boolean isSigned() {
    return size.startsWith("S");
  }

  private List<MachineRegister> registers(int count, Supplier<MachineRegister> next) {
    List<MachineRegister> registers =
        count == 1 ? List.of(next.get()) : List.of(next.get(), next.get());
    int bits = size.equals("SW") ? 64 : size.length() == 1 ? 32 : registers.get(0).bits();
    if (registers.get(0).bits() != bits || registers.get(count - 1).bits() != bits) {
      throw operands.error("expected " + (bits == 32 ? "a W" : "an X") + " register");
    } else if (count == 2
        && mnemonic.startsWith("LD")
        && registers.get(0).equals(registers.get(1))) {
      throw operands.error("it is unpredictable to load a pair into one register");
    }
    return registers;
  }

  private int bytes(MachineRegister register) {
    return size.isEmpty()
        ? register.bits() / 8
        : 1 << "BHW".indexOf(size.charAt(size.length() - 1));
  }

  private AccessSpan span(ThreadRun run, Address address, List<MachineRegister> registers) {
    return new AccessSpan(address.read(run), bytes(registers.get(0)), registers.size());
  }

  private static List<Word> contents(ThreadRun run, List<MachineRegister> registers) {
    Word first = registers.get(0).read(run);
    return registers.size() == 1 ? List.of(first) : List.of(first, registers.get(1).read(run));
  }

  private void write(ThreadRun run, List<MachineRegister> targets, List<Word> loaded) {
    for (int i = 0; i < targets.size(); i++) {
      MachineRegister target = targets.get(i);
      target.write(run, isSigned() ? loaded.get(i).signed(8 * bytes(target)) : loaded.get(i));
    }
  }
}
