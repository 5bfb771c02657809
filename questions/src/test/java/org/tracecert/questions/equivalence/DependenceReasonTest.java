package org.tracecert.questions.equivalence;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.certificates.equivalence.Log;
import org.tracecert.certificates.equivalence.LogRelation;
import org.tracecert.certificates.equivalence.TraceSamples;

class DependenceReasonTest {
  @ParameterizedTest
  @CsvSource({
    "MEMORY, T1|r(x)|1 T1|r(y)|1, both are in thread T1",
    "MEMORY, T1|w(x)|1 T2|r(x)|1, both access x and one writes",
    "MEMORY, T1|r(x)|1 T2|w(x)|1, both access x and one writes",
    "MEMORY, T1|w(x)|1 T2|w(x)|1, both access x and one writes",
    "MEMORY, T1|rel(m)|1 T2|acq(m)|1, both acquire or release the lock m",
    "MEMORY, T1|fork(T9)|1 T9|begin|1, one forks the other's thread",
    "MEMORY, T9|end|1 T1|join(T9)|1, one joins the other's thread",
    "TSO, T1|w(x)|1 T2|w(x)|1 T1|commit(x)|1 T2|commit(x)|1, both write x to memory",
    "TSO, T1|w(x)|1 T1|commit(x)|1 T2|r(x)|1, reads it from memory",
    "TSO, T1|w(x)|1 T2|r(x)|1 T1|commit(x)|1, reads it from memory",
    "TSO, T1|w(x)|1 T1|commit(x)|1 T1|rel(m)|1, keep their order with its rel",
    "TSO, T1|w(x)|1 T1|rel(m)|1 T1|commit(x)|1, keep their order with its rel",
    "TSO, T1|w(x)|1 T1|commit(x)|1 T2|join(T1)|1, one joins the other's thread",
    "TSO, T1|w(x)|1 T2|join(T1)|1 T1|commit(x)|1, one joins the other's thread",
    "MEMORY, T1|vw(x)|1 T2|vr(x)|1, both access x and one writes",
    "MEMORY, T1|r(x)|1 T2|rmw(x)|1, both access x and one writes",
    "MEMORY, T1|w(x)|1|7 T2|w(x)|1|7, both access x and one writes",
    "MEMORY, T1|rrel(m)|1 T2|acq(m)|1, both acquire or release the lock m",
    "MEMORY, T1|rel(m)|1 T2|racq(m)|1, both acquire or release the lock m",
    "TSO, T1|rmw(x)|1 T1|commit(x)|1 T2|vr(x)|1, reads it from memory",
    "TSO, T1|vw(x)|1 T1|racq(m)|1 T1|commit(x)|1, keep their order with its racq"
  })
  void theLastTwoEventsGetTheirReason(LogRelation relation, String events, String why) {
    Log log = TraceSamples.log(TraceSamples.word(events));
    assertThat(DependenceReason.of(relation, log, log.size() - 1, log.size() - 2)).contains(why);
  }
}
