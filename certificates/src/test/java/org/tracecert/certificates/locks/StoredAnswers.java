package org.tracecert.certificates.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.tracecert.certificates.Certificate;
import org.tracecert.certificates.check.Checker;
import org.tracecert.certificates.live.LiveCertificate;
import org.tracecert.certificates.reach.AllPairsCertificate;
import org.tracecert.certificates.reach.ReachCertificate;
import org.tracecert.tests.support.Certificates;

/**
 * Valid certificates for the checker's tests to forge. Each is a resource that {@code --cert}
 * wrote, and is asked for with the text of its program, which has to be the one that it is about.
 */
public final class StoredAnswers {
  private StoredAnswers() {}

  public static ReachCertificate reach(String name, String program) {
    ReachCertificate certificate = (ReachCertificate) valid("reach-" + name);
    assertThat(certificate.problem().program()).isEqualTo(LockText.program(program));
    return certificate;
  }

  public static AllPairsCertificate allPairs(String name, String program) {
    AllPairsCertificate certificate = (AllPairsCertificate) valid("pairs-" + name);
    assertThat(certificate.problem().program()).isEqualTo(LockText.program(program));
    return certificate;
  }

  public static LiveCertificate live(String name, String program) {
    LiveCertificate certificate = (LiveCertificate) valid("live-" + name);
    assertThat(certificate.problem().program()).isEqualTo(LockText.program(program));
    return certificate;
  }

  private static Certificate valid(String name) {
    try (InputStream in = StoredAnswers.class.getResourceAsStream(name + ".json")) {
      byte[] json = Objects.requireNonNull(in, name).readAllBytes();
      Certificate certificate = Certificates.read(new String(json, StandardCharsets.UTF_8));
      Checker.check(certificate);
      return certificate;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
