package org.tracecert.certificates;

import java.util.List;

/** What a certificate file holds. */
public record CertificateFile(Certificate certificate, List<Source> sources) {}
