package org.tracecert.certificates.litmus;

/** The edges of a cycle. All after {@code FRE} join two events of one thread, in program order. */
public enum AxiomRelation {
  /** Program order on one location. With the next three, it makes up coherence. */
  PO_LOC,
  RF,
  CO,
  FR,
  /** Reads-from between threads. */
  RFE,
  COE,
  FRE,
  /** Program order, as far as SC, TSO or PSO preserves it. */
  PO,
  MFENCE,
  /** One end belongs to a locked instruction. */
  LOCKED,
  /** Local write successor: {@code po-loc; [W]}. */
  LWFS,
  ADDR,
  DATA,
  /** {@code ctrl; [W]}. */
  CTRL,
  /** {@code addr; po; [W]}. */
  ADDR_PO,
  /** {@code (addr | data); lrs}. */
  DEP_LRS,
  /** {@code ctrl; [ISB]; po}, also through a selection. */
  CTRL_ISB,
  /** {@code addr; po; [ISB]; po}, also through a selection. */
  ADDR_ISB,
  /** Pick-ordered-before: a dependency through the condition of a selection, to a write. */
  POB,
  /** {@code pick-dep; lob; [W]}. */
  PICK_LOB,
  RMW,
  /** {@code rmw; lrs; [A | Q]}. */
  RMW_LRS,
  DMB_SY,
  DMB_LD,
  DMB_ST,
  DSB_SY,
  DSB_LD,
  DSB_ST,
  /** {@code [A | Q]; po}. */
  ACQUIRE,
  /** {@code po; [L]}. */
  RELEASE,
  /** {@code [L]; po; [A]}. */
  RELEASE_ACQUIRE
}
