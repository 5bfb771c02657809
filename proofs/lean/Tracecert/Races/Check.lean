import Tracecert.Races.SyncPreserving
/-! The checkers of a log's racy events and of an audit, and the theorems that they are sound. -/
namespace Tracecert.Execution

/-- A race, with the last event of each thread in a reordering that brings it about. -/
structure Witnessed where
  (earlier later : Nat)
  cut : List Nat

def Witnessed.ofRow (row : List Nat) : Witnessed := ⟨row.getD 0 0, row.getD 1 0, row.drop 2⟩

variable (log : Execution) (order : Order)

/-- The two tests that an order needs. -/
private structure Tests where
  racing : Witnessed → Bool
  racing_sound : ∀ {race}, racing race →
    log.Race order race.earlier race.later ∧ (order ≠ .hb → log.CanRace race.earlier race.later)
  apart : Nat → Nat → Bool
  apart_sound : ∀ {m n}, apart m n → ¬ log.Race order m n

/-- For each event, the set of those of its thread up to it. -/
private abbrev Prefixes := Memo fun last => setOf (log[·]!.thread == log[last]!.thread) (last + 1)

/-- The events below the start, and each thread up to its event in the cut. -/
private def upToCut {log : Execution} (prefixes : Prefixes log) (start : Nat) (cut : List Nat) : Nat :=
  cut.foldl (· ||| prefixes.get ·) (2 ^ start - 1)

private def tests : (order : Order) → Tests log order
  | .hb =>
    let pasts := log.pasts log.synchronises fun _ _ edge => (bounds edge).1
    { racing race := log.conflict race.earlier race.later && !(pasts.before race.later).testBit race.earlier
      racing_sound ok := ⟨by simpa [Race, ← pasts.before_iff] using ok, nofun⟩
      apart m n := (pasts.before n).testBit m
      apart_sound ok race := race.2 (pasts.before_iff.1 ok) }
  | .shb =>
    let pasts := log.pasts (fun m n => log.synchronises m n || log.readsFrom m n)
      fun _ _ edge => ((Bool.or_eq_true_iff.1 edge).elim bounds bounds).1
    let cuts := log.cuts
    let prefixes : Prefixes log := .upTo log.size
    { racing race := log.conflict race.earlier race.later && !(pasts.before race.later).testBit race.earlier &&
        cuts.leavesNext (upToCut prefixes race.earlier race.cut) race.earlier race.later
      racing_sound ok :=
        have ⟨unordered, next⟩ := Bool.and_eq_true_iff.1 ok
        ⟨by simpa only [Race, ← pasts.before_iff, Bool.and_eq_true, Bool.not_eq_true', Bool.not_eq_true] using unordered,
          fun _ => ⟨(Bool.and_eq_true_iff.1 unordered).1, (cuts.leavesNext_sound next).imp fun _ => And.left⟩⟩
      apart m n := (pasts.before n).testBit m
      apart_sound ok race := race.2 (pasts.before_iff.1 ok) }
  | .syncp =>
    let pasts := log.pasts log.readsFrom fun _ _ edge => (bounds edge).1
    let cuts := log.cuts
    let prefixes : Prefixes log := .upTo log.size
    let acquires := (List.range log.size).filter (log[·]!.opens)
    let around : Memo fun m => acquires.filter fun k => k < m && log[k]!.release.any (m < ·) := .upTo log.size
    { racing race := log.conflict race.earlier race.later &&
        cuts.leavesNext (upToCut prefixes 0 race.cut) race.earlier race.later
      racing_sound ok :=
        have ⟨conflicting, next⟩ := Bool.and_eq_true_iff.1 ok
        have found := cuts.leavesNext_sound next
        ⟨⟨conflicting, found⟩, fun _ => ⟨conflicting, found.imp fun _ => And.left⟩⟩
      apart m n := syncPreservingApart pasts cuts (around.get m) acquires m n
      apart_sound := syncPreservingApart_sound pasts cuts }

private def shown (races : List Witnessed) (entry : Nat × Option Nat) : Bool :=
  races.any fun race => race.later == entry.1 && entry.2.all (race.earlier == ·)

namespace Tests

variable {log order} (T : Tests log order) (races : List Witnessed)

/-- Each race of the witness is one, and no other event is racy. -/
private def exact : Bool :=
  races.all T.racing &&
  allBelow log.size fun n => shown races (n, none) || allBelow n fun m => !log.conflict m n || T.apart m n

variable {T races} (ok : T.exact races)
include ok

private theorem witnessed {n partner} (listed : shown races (n, partner)) :
    ∃ m, partner.all (m == ·) ∧ log.Race order m n ∧ (order ≠ .hb → log.CanRace m n) := by
  obtain ⟨race, member, rfl, same⟩ := by simpa only [shown, List.any_eq_true, Bool.and_eq_true, beq_iff_eq] using listed
  exact ⟨_, same, T.racing_sound (List.all_eq_true.1 (Bool.and_eq_true_iff.1 ok).1 race member)⟩

private theorem racy_iff {n} : log.Racy order n ↔ n < log.size ∧ shown races (n, none) := by
  refine ⟨fun ⟨m, race⟩ => ?_, fun ⟨_, listed⟩ => (witnessed ok listed).imp fun _ found => found.2.1⟩
  have ⟨earlier, inside⟩ := bounds race.1
  refine ⟨inside, (Bool.or_eq_true_iff.1 (allBelow_iff.1 (Bool.and_eq_true_iff.1 ok).2 n inside)).resolve_right ?_⟩
  exact fun free => T.apart_sound (by simpa [race.1] using allBelow_iff.1 free m earlier) race

private theorem predictive : log.Predictive order :=
  fun _ racy => (witnessed ok ((racy_iff ok).1 racy).2).imp fun _ => And.right

private theorem right_iff {entry : Nat × Option Nat} (settled : shown races entry || entry.2.all (T.apart · entry.1)) :
    log.Right order entry ↔ shown races entry := by
  obtain ⟨n, _ | m⟩ := entry
  · exact ⟨fun racy => ((racy_iff ok).1 racy).2, fun listed => (witnessed ok listed).imp fun _ found => found.2.1⟩
  · refine ⟨fun race => (Bool.or_eq_true_iff.1 settled).resolve_right (T.apart_sound · race), fun listed => ?_⟩
    obtain ⟨_, same, race, _⟩ := witnessed ok listed
    exact eq_of_beq same ▸ race

end Tests

def checkRacyEvents (listed : List Nat) (races : List Witnessed) : Bool :=
  listed == (List.range log.size).filter (shown races ⟨·, none⟩) && (log.tests order).exact races

theorem racyEvents_sound (listed races) (ok : log.checkRacyEvents order listed races) :
    log.RacyEventsAre order listed := by
  obtain ⟨rfl, exact⟩ := by simpa only [checkRacyEvents, Bool.and_eq_true, beq_iff_eq] using ok
  exact ⟨by simp [Tests.racy_iff exact], Tests.predictive exact⟩

def checkAudit (report : List (Nat × Option Nat)) (spurious missed : List Nat) (races : List Witnessed) : Bool :=
  let T := log.tests order
  spurious == (List.range report.length).filter (report[·]?.any (!shown races ·)) &&
  missed == (List.range log.size).filter (fun n =>
    shown races (n, none) && !report.any fun entry => entry.1 == n && shown races entry) &&
  T.exact races && report.all fun entry => shown races entry || entry.2.all (T.apart · entry.1)

theorem audit_sound (report spurious missed races) (ok : log.checkAudit order report spurious missed races) :
    log.Audited order report spurious missed := by
  obtain ⟨⟨⟨rfl, rfl⟩, exact⟩, settled⟩ := by
    simpa only [checkAudit, Bool.and_eq_true, beq_iff_eq, List.all_eq_true] using ok
  have right (entry) (member : entry ∈ report) := Tests.right_iff exact (settled entry member)
  refine ⟨fun i => ?_, fun n => ?_, Tests.predictive exact⟩
  · simp only [List.mem_filter, List.mem_range, Option.any_eq_true]
    grind
  · simp only [List.mem_filter, List.mem_range, Tests.racy_iff exact]
    grind

end Tracecert.Execution
