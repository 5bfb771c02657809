package org.tracecert.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which names pass for slips of each other. */
class MisspellingsTest {
  @ParameterizedTest
  @CsvSource({"pool,Pool", "eat,e\u0430t", "mutex,mutx", "count,cuont", "my_lock,myLock", "x,X"})
  void alikeBothWays(String one, String other) {
    Misspellings names = new Misspellings(List.of(one, other));
    assertThat(names.like(one)).contains(other);
    assertThat(names.like(other)).contains(one);
  }

  @ParameterizedTest
  @CsvSource({"fork1,fork2", "fork1,fork11", "fork12,fork21", "lock,lockA", "lock,rlock", "ab,ba"})
  void meantToDiffer(String one, String other) {
    Misspellings names = new Misspellings(List.of(one, other));
    assertThat(names.hint(one) + names.hint(other)).isEmpty();
  }
}
