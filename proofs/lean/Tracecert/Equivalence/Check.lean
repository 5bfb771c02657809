import Tracecert.Trace.Occurrences
import Tracecert.Trace.Uniqueness
import Tracecert.Trace.WellFormed
/-! The checkers of equivalence, normal forms and classes, and the theorems that they are sound. -/
namespace Tracecert

variable {α : Type} [DecidableEq α]

/-- Where each letter of a word is to end. -/
abbrev Positions := List Nat

/-- The positions of two events on the left and on the right. -/
structure Conflict where
  (firstLeft firstRight secondLeft secondRight : Nat)

/-- Why two words are not equivalent. -/
inductive Difference
  | surplusLeft (event : Nat)
  | surplusRight (event : Nat)
  | conflict (events : Conflict)
  | normalForms (left right : Positions) (events : Conflict) (context : Nat)

/-- What the checkers need of a relation, and of the order of its letters. -/
structure Checker (I : Independence α) (less : α → α → Bool) where
  asymmetric : ∀ {a b}, less a b → ¬ less b a
  automaton : Automaton α
  computes : automaton.from automaton.start = I
  reorderer : Reorderer I
  /-- Takes two letters of a word, each after its prefix. -/
  stuck : List α → α → List α → α → Bool
  stuck_sound : ∀ {w s a t b}, stuck s a t b → s ++ [a] <+: w → t ++ [b] <+: w →
    Stuck I w a (s.count a) b (t.count b)
  lawful : Unit → Bool
  lawful_sound : lawful () → Coherent I
  /-- These two test what the certificate format asks for. No theorem rests on them. -/
  wellFormed : Bool
  dependentIn : Nat → α → α → Bool

omit [DecidableEq α] in
private theorem prefix_at {w : List α} {n a} (found : w[n]? = some a) : w.take n ++ [a] <+: w := by
  simpa [List.take_add_one, found] using List.take_prefix (n + 1) w

/-- The letter at a position, and which occurrence of it that is. -/
private def occurrence (w : List α) (n : Nat) : Option (α × Nat) :=
  w[n]?.map fun a => (a, (w.take n).count a)

/-- The two letters, if the conflict names two occurrences that stand in opposite orders. -/
private def Conflict.letters (named : Conflict) (u v : List α) : Option (α × α) :=
  match u[named.firstLeft]?, u[named.secondLeft]? with
  | some a, some b =>
    if named.firstLeft < named.secondLeft && named.secondRight < named.firstRight &&
      occurrence v named.firstRight == occurrence u named.firstLeft &&
      occurrence v named.secondRight == occurrence u named.secondLeft
    then some (a, b) else none
  | _, _ => none

private def exceeds (event : Nat) (u v : List α) : Bool := u[event]?.any fun a => v.count a < u.count a

private theorem exceeds_sound {I event} {u v : List α} (ok : exceeds event u v) : ¬ Equivalent I u v :=
  fun e => by simp [exceeds, e.perm.count_eq] at ok

namespace Checker

variable {I : Independence α} {less : α → α → Bool} (C : Checker I less)

def moved (u : List α) (positions : Positions) : Option (List α) :=
  if u.length = positions.length then C.reorderer.run (u.zip positions) else none

theorem moved_sound {u positions v} (ok : C.moved u positions = some v) : Equivalent I u v := by
  obtain ⟨same, run⟩ := by simpa [moved] using ok
  simpa only [List.map_fst_zip (Nat.le_of_eq same)] using C.reorderer.sound run

def checkEquivalent (u v : List α) (positions : Positions) : Bool :=
  C.wellFormed && C.moved u positions == some v

theorem equivalent_sound (u v positions) (ok : C.checkEquivalent u v positions) : Equivalent I u v :=
  C.moved_sound (eq_of_beq (Bool.and_eq_true_iff.1 ok).2)

private def lexForm (u : List α) (positions : Positions) : Option (List α) :=
  (C.moved u positions).filter (C.automaton.isLex less)

private theorem lexForm_sound {u positions form} (laws : C.lawful ())
    (ok : C.lexForm u positions = some form) : IsLexFormOf less I u form := by
  obtain ⟨moved, lex⟩ := Option.filter_eq_some_iff.1 ok
  have e := C.moved_sound moved
  have normal : Lex less I form := C.computes ▸ C.automaton.isLex_sound less lex
  exact ⟨e, normal, fun _ f other =>
    lex_unique C.asymmetric (C.lawful_sound laws) other normal (f.symm.trans e)⟩

def checkLex (w form : List α) (positions : Positions) : Bool :=
  C.wellFormed && C.lawful () && C.lexForm w positions == some form

theorem lex_sound (w form positions) (ok : C.checkLex w form positions) : IsLexFormOf less I w form := by
  obtain ⟨⟨_, laws⟩, found⟩ := by simpa [checkLex] using ok
  exact C.lexForm_sound laws found

def checkFoata (w : List α) (steps : List (List α)) (positions : Positions) : Bool :=
  C.lawful () && C.checkEquivalent w steps.flatten positions &&
  C.automaton.isFoata less C.automaton.start steps

theorem foata_sound (w steps positions) (ok : C.checkFoata w steps positions) :
    IsFoataFormOf less I w steps := by
  obtain ⟨⟨laws, moved⟩, foata⟩ := by simpa [checkFoata] using ok
  have e := C.equivalent_sound _ _ _ moved
  have normal : Foata less I steps := C.computes ▸ C.automaton.isFoata_sound less foata
  exact ⟨e, normal, fun _ f other =>
    foata_unique C.asymmetric (C.lawful_sound laws) other normal (f.symm.trans e)⟩

private def crossed (u v : List α) (named : Conflict) (a b : α) : Bool :=
  let s := u.take named.firstLeft
  let t := u.take named.secondLeft
  let s' := v.take named.firstRight
  u[named.firstLeft]? == some a && u[named.secondLeft]? == some b && v[named.firstRight]? == some a &&
  a != b && C.stuck s a t b && s'.count a == s.count a && s.count b ≤ t.count b && t.count b < s'.count b

private theorem crossed_sound {u v named a b} (ok : C.crossed u v named a b) : ¬ Equivalent I u v := by
  obtain ⟨first, second, there, different, stuck, same, before, later⟩ := by
    simpa only [crossed, Bool.and_eq_true, and_assoc, beq_iff_eq, bne_iff_ne, decide_eq_true_eq] using ok
  intro e
  have stuck := C.stuck_sound stuck (prefix_at first) (prefix_at second)
  exact Nat.not_le.2 later ((order_kept stuck different (prefix_at first) (prefix_at there) same e).1 before)

def checkDifferent (u v : List α) (difference : Difference) : Bool :=
  C.wellFormed &&
  match difference with
  | .surplusLeft event => exceeds event u v
  | .surplusRight event => exceeds event v u
  | .conflict named => (named.letters u v).any fun ab => C.crossed u v named ab.1 ab.2
  | .normalForms left right named context =>
    C.lawful () && (C.lexForm u left).any (fun s => (C.lexForm v right).any (s != ·)) &&
    (named.letters u v).any fun ab => C.dependentIn context ab.1 ab.2

theorem different_sound (u v difference) (ok : C.checkDifferent u v difference) : ¬ Equivalent I u v := by
  have ok := (Bool.and_eq_true_iff.1 ok).2
  cases difference with
  | surplusLeft => exact exceeds_sound ok
  | surplusRight => exact fun e => exceeds_sound ok e.symm
  | conflict => obtain ⟨_, _, ok⟩ := (Option.any_eq_true _ _).1 ok; exact C.crossed_sound ok
  | normalForms =>
    obtain ⟨⟨laws, s, one, t, two, different⟩, _⟩ := by
      simpa only [Bool.and_eq_true, Option.any_eq_true, bne_iff_ne] using ok
    have one := C.lexForm_sound laws one
    exact fun e => different ((C.lexForm_sound laws two).unique s (e.symm.trans one.equivalent) one.normal)

private def allReach (form : List α) : List (List α) → List Positions → Bool
  | [], _ => true
  | _ :: _, [] => false
  | u :: runs, positions :: rest => C.moved u positions == some form && allReach form runs rest

private theorem allReach_sound {form runs moves} (ok : C.allReach form runs moves) :
    ∀ u ∈ runs, Equivalent I u form := by
  fun_induction allReach C form runs moves with
  | case1 => nofun
  | case2 => cases ok
  | case3 _ _ _ _ ih =>
    have ⟨first, rest⟩ := Bool.and_eq_true_iff.1 ok
    exact List.forall_mem_cons.2 ⟨C.moved_sound (eq_of_beq first), ih rest⟩

/-- All runs of a group reach one normal form, which no earlier group has. -/
private def grouped (earlier : List (List α)) : List (List (List α)) → List (List Positions) → Bool
  | [], _ => true
  | (first :: runs) :: groups, (positions :: moves) :: rest =>
    match C.lexForm first positions with
    | some form => !earlier.contains form && C.allReach form runs moves && grouped (form :: earlier) groups rest
    | none => false
  | _, _ => false

private theorem grouped_with {earlier groups moves} (laws : C.lawful ()) (ok : C.grouped earlier groups moves) :
    Grouped I groups ∧
    ∀ group ∈ groups, ∀ u ∈ group, ∀ form ∈ earlier, Lex less I form → ¬ Equivalent I u form := by
  fun_induction grouped C earlier groups moves with
  | case1 => exact ⟨⟨nofun, .nil⟩, nofun⟩
  | case3 | case4 => cases ok
  | case2 earlier first runs groups positions moves rest form found ih =>
    obtain ⟨⟨new, others⟩, ok⟩ := by simpa using ok
    have ⟨later, unseen⟩ := ih ok
    have isForm := C.lexForm_sound laws found
    have reach := List.forall_mem_cons (p := (Equivalent I · form)).2 ⟨isForm.equivalent, C.allReach_sound others⟩
    refine ⟨⟨List.forall_mem_cons.2 ⟨fun u hu v hv => (reach u hu).trans (reach v hv).symm, later.together⟩,
      .cons (fun group h u hu v hv e => ?_) later.apart⟩, List.forall_mem_cons.2 ⟨?_, ?_⟩⟩
    · exact unseen group h v hv form (by simp) isForm.normal (e.symm.trans (reach u hu))
    · intro u hu old h lex e
      exact new (isForm.unique old (isForm.equivalent.trans ((reach u hu).symm.trans e)) lex ▸ h)
    · exact fun group h u hu old known => unseen group h u hu old (by simp [known])

def checkGrouped (groups : List (List (List α))) (moves : List (List Positions)) : Bool :=
  C.wellFormed && C.lawful () && C.grouped [] groups moves

theorem grouped_sound (groups moves) (ok : C.checkGrouped groups moves) : Grouped I groups := by
  obtain ⟨⟨_, laws⟩, ok⟩ := by simpa [checkGrouped] using ok
  exact (C.grouped_with laws ok).1

def checkCoherent : Bool := C.wellFormed && C.lawful ()

theorem coherent_sound (ok : C.checkCoherent) : Coherent I := C.lawful_sound (Bool.and_eq_true_iff.1 ok).2

end Checker

end Tracecert
