import Tracecert.Trace.Basics
/-!
Under consistency and coherence a common first letter cancels, and a class has one normal form of
each kind: Corollary 4.24 and Proposition 4.38 of the thesis. Of the order, only asymmetry matters.
-/
namespace Tracecert

variable {α : Type} {I : Independence α} {a b : α} {r s t v : List α}

theorem Coherent.after (laws : Coherent I) (w) : Coherent (after I w) where
  irreflexive := laws.irreflexive
  symmetric := laws.symmetric
  consistent e := laws.consistent (e.prepend w)
  coherence₁ := by intro u; simpa using @Coherent.coherence₁ _ _ laws (w ++ u)
  coherence₂ := by intro u; simpa using @Coherent.coherence₂ _ _ laws (w ++ u)
  coherence₃ := by intro u; simpa using @Coherent.coherence₃ _ _ laws (w ++ u)

theorem Coherent.diamond (laws : Coherent I) (i : I [] a b) :
    Tracecert.after I [a, b] = Tracecert.after I [b, a] := by
  funext w x y
  have e := Equivalent.swap [] a b w i
  exact Bool.eq_iff_iff.2 ⟨laws.consistent e, laws.consistent e.symm⟩

/-- Whatever slides to the front of the one word does so in the other. -/
private def Follows (I : Independence α) (s t : List α) : Prop :=
  ∀ a r, Pull a I s r → ∃ r', Pull a I t r' ∧ Equivalent (after I [a]) r r'

private theorem follows_swap (laws : Coherent I) (u) (i : I u a b) :
    Follows I (u ++ a :: b :: v) (u ++ b :: a :: v) := by
  induction u generalizing I with
  | nil =>
    intro x r pull
    cases pull with
    | front => exact ⟨_, .past (laws.symmetric i) .front, .refl _⟩
    | past ax pull =>
      cases pull with
      | front => exact ⟨_, .front, .refl _⟩
      | past bx' pull =>
        have bx := laws.coherence₃ (laws.symmetric i) ax bx'
        refine ⟨_, .past bx (.past (laws.coherence₂ i bx ax) ?_),
          .swap [] a b _ (laws.coherence₂ ax (laws.symmetric bx) i)⟩
        simpa [laws.diamond i] using pull
  | cons y u ih =>
    intro x r pull
    cases pull with
    | front => exact ⟨_, .front, .swap u a b v i⟩
    | past j pull =>
      obtain ⟨_, further, e⟩ := ih (laws.after [y]) i _ _ pull
      exact ⟨_, .past j further, .cons (by simpa [laws.diamond j] using e)⟩

private theorem Follows.trans (f : Follows I r s) (g : Follows I s t) : Follows I r t := by
  intro a _ pull
  obtain ⟨_, one, e⟩ := f _ _ pull
  obtain ⟨_, two, e'⟩ := g _ _ one
  exact ⟨_, two, e.trans e'⟩

private theorem follows (laws : Coherent I) (e : Equivalent I s t) : Follows I s t ∧ Follows I t s := by
  induction e with
  | swap u a b v i => exact ⟨follows_swap laws u i, follows_swap laws u (laws.symmetric i)⟩
  | refl => exact ⟨fun _ _ p => ⟨_, p, .refl _⟩, fun _ _ p => ⟨_, p, .refl _⟩⟩
  | symm _ ih => exact ih.symm
  | trans _ _ one two => exact ⟨one.1.trans two.1, two.2.trans one.2⟩

theorem cancel (laws : Coherent I) (u) (e : Equivalent I (u ++ s) (u ++ t)) :
    Equivalent (after I u) s t := by
  induction u generalizing I with
  | nil => exact e
  | cons a u ih =>
    obtain ⟨_, pull, rest⟩ := (follows laws e).1 _ _ .front
    cases pull with
    | front => exact ih (laws.after [a]) rest
    | past i => exact absurd i laws.irreflexive

variable {less : α → α → Bool}

private theorem Pull.passes (pull : Pull a I t r) : ∃ v rest, t = v ++ a :: rest ∧ Passes I a v := by
  induction pull with
  | front => exact ⟨[], _, rfl, trivial⟩
  | past i _ ih => obtain ⟨v, rest, rfl, p⟩ := ih; exact ⟨_ :: v, rest, rfl, i, p⟩

private theorem least_first (laws : Coherent I) (lex : Lex less I (b :: t))
    (e : Equivalent I (a :: s) (b :: t)) : a = b ∨ less b a := by
  obtain ⟨_, pull, _⟩ := (follows laws e).1 _ _ .front
  cases pull with
  | front => exact .inl rfl
  | past i pull =>
    obtain ⟨v, rest, rfl, p⟩ := pull.passes
    exact .inr (lex [] b v a rest rfl ⟨i, p⟩)

private theorem Lex.tail (lex : Lex less I (a :: s)) : Lex less (after I [a]) s :=
  fun u b v c rest split => lex (a :: u) b v c rest (congrArg _ split)

theorem lex_unique (asymmetric : ∀ {a b}, less a b → ¬ less b a) (laws : Coherent I)
    (one : Lex less I s) (two : Lex less I t) (e : Equivalent I s t) : s = t := by
  induction s generalizing I t with
  | nil => exact e.perm.nil_eq
  | cons a s ih =>
    cases t with
    | nil => exact e.perm.eq_nil
    | cons b t =>
      obtain rfl : a = b := by
        have := least_first laws two e
        have := least_first laws one e.symm
        have := @asymmetric a b
        grind
      rw [ih (laws.after [a]) one.tail two.tail (cancel laws [a] e)]

private def Independent (I : Independence α) (s : List α) : Prop := s.Pairwise fun a b => I [] a b

private theorem Independent.tail (laws : Coherent I) (step : Independent I (a :: s)) :
    Independent (after I [a]) s :=
  have ⟨first, rest⟩ := List.pairwise_cons.1 step
  rest.imp_of_mem fun hb hc => laws.coherence₂ (laws.symmetric (first _ hb)) (first _ hc)

private theorem pull_from_step (laws : Coherent I) (step : Independent I s) (member : a ∈ s) :
    ∃ r, Pull a I (s ++ v) r := by
  induction s generalizing I with
  | nil => cases member
  | cons b s ih =>
    rcases List.mem_cons.1 member with rfl | later
    · exact ⟨_, .front⟩
    · obtain ⟨_, pull⟩ := ih (laws.after [b]) (step.tail laws) later
      exact ⟨_, .past (List.rel_of_pairwise_cons step later) pull⟩

private theorem pull_through_step (laws : Coherent I) (step : Independent I s)
    (pull : Pull a I (s ++ v) r) : a ∈ s ∨ (∀ b ∈ s, I [] b a) ∧ ∃ r, Pull a (after I s) v r := by
  induction s generalizing I r with
  | nil => exact .inr ⟨nofun, _, pull⟩
  | cons b s ih =>
    cases pull with
    | front => simp
    | past ba pull =>
      rcases ih (laws.after [b]) (step.tail laws) pull with member | ⟨free, further⟩
      · simp [member]
      · refine .inr ⟨List.forall_mem_cons.2 ⟨ba, fun c hc => ?_⟩, further⟩
        exact laws.coherence₃ (laws.symmetric (List.rel_of_pairwise_cons step hc)) ba (free c hc)

private theorem in_first_step {steps} (laws : Coherent I) (foata : Foata less I steps)
    (pull : Pull a I steps.flatten r) : a ∈ steps.headD [] := by
  induction steps generalizing I r with
  | nil => cases pull
  | cons s steps ih =>
    obtain ⟨step, supports, rest⟩ := foata
    rcases pull_through_step laws (step.2.imp (·.2)) pull with member | ⟨free, _, further⟩
    · exact member
    · obtain ⟨b, hb, dependent⟩ := supports a (ih (laws.after s) rest further)
      exact absurd (free b hb) dependent

private theorem first_step_within {x y} (laws : Coherent I) (one : Foata less I (s :: x))
    (two : Foata less I y) (e : Equivalent I (s :: x).flatten y.flatten) (member : a ∈ s) :
    a ∈ y.headD [] := by
  obtain ⟨_, pull⟩ := pull_from_step (v := x.flatten) laws (one.1.2.imp (·.2)) member
  obtain ⟨_, pull, _⟩ := (follows laws e).1 _ _ pull
  exact in_first_step laws two pull

private theorem same_step (asymmetric : ∀ {a b}, less a b → ¬ less b a)
    (one : s.Pairwise (less · ·)) (two : t.Pairwise (less · ·)) (same : ∀ a, a ∈ s ↔ a ∈ t) : s = t := by
  have distinct {w : List α} (sorted : w.Pairwise (less · ·)) : w.Nodup :=
    sorted.imp (S := (· ≠ ·)) fun h e => asymmetric h (by subst e; exact h)
  exact ((List.perm_ext_iff_of_nodup (distinct one) (distinct two)).2 same).eq_of_pairwise
    (fun _ _ _ _ p q => absurd q (asymmetric p)) one two

theorem foata_unique {x y} (asymmetric : ∀ {a b}, less a b → ¬ less b a) (laws : Coherent I)
    (one : Foata less I x) (two : Foata less I y) (e : Equivalent I x.flatten y.flatten) : x = y := by
  induction x generalizing I y with
  | nil =>
    cases y with
    | nil => rfl
    | cons t y => exact absurd (List.append_eq_nil_iff.1 e.perm.nil_eq.symm).1 two.1.1
  | cons s x ih =>
    cases y with
    | nil => exact absurd (List.append_eq_nil_iff.1 e.perm.eq_nil).1 one.1.1
    | cons t y =>
      obtain rfl : s = t := same_step asymmetric (one.1.2.imp (·.1)) (two.1.2.imp (·.1)) fun _ =>
        ⟨first_step_within laws one two e, first_step_within laws two one e.symm⟩
      rw [ih (laws.after s) one.2.2 two.2.2 (cancel laws s e)]

end Tracecert
