import Tracecert.Trace.Basics
/-!
Equivalence keeps the order of two occurrences that can never be swapped. The occurrences of a
letter are numbered from 0, so the one after a prefix has the number of those in the prefix.
-/
namespace Tracecert

variable {α : Type} [DecidableEq α] {I : Independence α} {a b : α} {p : α → Bool} {i j : Nat}
  {s t u v w : List α}

def Commute (I : Independence α) (u : List α) (a b : α) : Prop := I u a b ∨ I u b a

/-- At most `j` letters of the sort `p` stand up to occurrence `i` of `a`. -/
def Within (a : α) (i : Nat) (p : α → Bool) (j : Nat) (w : List α) : Prop :=
  ∃ s, s <+: w ∧ i < s.count a ∧ s.countP p ≤ j

theorem within_iff (at_a : u ++ [a] <+: w) : Within a (u.count a) p j w ↔ (u ++ [a]).countP p ≤ j := by
  refine ⟨fun ⟨s, start, reaches, few⟩ => ?_, fun few => ⟨_, at_a, by simp, few⟩⟩
  rcases List.prefix_or_prefix_of_prefix at_a start with longer | shorter
  · exact Nat.le_trans longer.sublist.countP_le few
  · rcases List.prefix_concat_iff.1 shorter with rfl | shorter
    · exact few
    · exact absurd (shorter.sublist.count_le a) (Nat.not_le.2 reaches)

omit [DecidableEq α] in
private theorem prefix_of_swap {x y : α} (start : s <+: u ++ x :: y :: v) :
    s = u ++ [x] ∨ ∃ s', s' <+: u ++ y :: x :: v ∧ s'.Perm s := by
  induction u generalizing s with
  | nil =>
    match s with
    | [] => exact .inr ⟨[], by simp, .refl _⟩
    | [_] => simp_all
    | _ :: _ :: s =>
      obtain ⟨rfl, rfl, rest⟩ := by simpa using start
      exact .inr ⟨_, by simpa using rest, .swap _ _ s⟩
  | cons z u ih =>
    match s with
    | [] => exact .inr ⟨[], by simp, .refl _⟩
    | _ :: s =>
      obtain ⟨rfl, rest⟩ := List.cons_prefix_cons.1 start
      rcases ih rest with rfl | ⟨s', start, same⟩
      · exact .inl rfl
      · exact .inr ⟨_, List.cons_prefix_cons.2 ⟨rfl, start⟩, same.cons _⟩

private theorem within_swap {x y : α} (within : Within a i p j (u ++ x :: y :: v))
    (crossing : x = a → y ≠ a → p y → u.count a = i → (u ++ [a]).countP p ≠ j) :
    Within a i p j (u ++ y :: x :: v) := by
  obtain ⟨s, start, reaches, few⟩ := within
  rcases prefix_of_swap start with rfl | ⟨s', start, same⟩
  · by_cases early : i < u.count a
    · exact ⟨u, by simp, early, by simp at few; omega⟩
    obtain rfl : x = a := by grind
    by_cases twin : y = x
    · exact ⟨u ++ [x], by simp [twin], reaches, few⟩
    · exact ⟨u ++ [y, x], by simp, by grind, by grind⟩
  · exact ⟨s', start, same.count_eq a ▸ reaches, same.countP_eq p ▸ few⟩

/-- Only a swap of that occurrence with the letter that crosses the bound can change `Within`. -/
theorem within_kept (e : Equivalent I w t)
    (rigid : ∀ u y v, Equivalent I w (u ++ a :: y :: v) → y ≠ a → p y → u.count a = i →
      (u ++ [a]).countP p = j → ¬ Commute I u a y) : Within a i p j w ↔ Within a i p j t := by
  suffices ∀ s, Equivalent I s t → Equivalent I w s → (Within a i p j s ↔ Within a i p j t) from
    this w e (.refl w)
  clear e
  intro s e
  induction e with
  | swap u x y v free =>
    intro e
    constructor <;> intro within <;> refine within_swap within ?_ <;> rintro rfl other sort at_i at_j
    · exact rigid u _ v e other sort at_i at_j (.inl free)
    · exact rigid u _ v (e.trans (.swap u _ _ v free)) other sort at_i at_j (.inr free)
  | refl => exact fun _ => .rfl
  | symm f ih => exact fun e => (ih (e.trans f.symm)).symm
  | trans f _ one two => exact fun e => (one e).trans (two (e.trans f))

/-- Letters that never commute with `a` stand before an occurrence of it in the whole class, or nowhere. -/
theorem count_before (rigid : ∀ u y, p y → ¬ Commute I u a y) (e : Equivalent I w t)
    (here : s ++ [a] <+: w) (there : u ++ [a] <+: t) (same : u.count a = s.count a) :
    u.countP p = s.countP p := by
  have kept (j) : Within a (s.count a) p j w ↔ Within a (s.count a) p j t :=
    within_kept e fun u y _ _ _ sort _ _ => rigid u y sort
  have bounds (j) := (within_iff here).symm.trans ((kept j).trans (same ▸ within_iff there))
  have one := (bounds _).1 (Nat.le_refl _)
  have two := (bounds _).2 (Nat.le_refl _)
  simp only [List.countP_append] at one two
  omega

/-- Occurrence `i` of `a` and occurrence `j` of `b` are dependent wherever in the class they are adjacent. -/
def Stuck (I : Independence α) (w : List α) (a : α) (i : Nat) (b : α) (j : Nat) : Prop :=
  ∀ u v, Equivalent I w (u ++ a :: b :: v) → u.count a = i → u.count b = j → ¬ Commute I u a b

theorem order_kept {right : List α} (stuck : Stuck I w a (s.count a) b j) (different : a ≠ b)
    (here : s ++ [a] <+: w) (there : u ++ [a] <+: right) (same : u.count a = s.count a)
    (e : Equivalent I w right) : s.count b ≤ j ↔ u.count b ≤ j := by
  have counts (u : List α) : (u ++ [a]).countP (· == b) = u.count b := by simp [different, List.count]
  have kept : Within a (s.count a) (· == b) j w ↔ Within a (s.count a) (· == b) j right :=
    within_kept e fun u y v e _ sort at_i at_j => by
      obtain rfl : y = b := by simpa using sort
      exact stuck u v e at_i (counts u ▸ at_j)
  rwa [within_iff here, ← same, within_iff there, counts, counts] at kept

end Tracecert
