{-# OPTIONS --safe #-}

open import Prelude
open import Programs

-- The laws of fail and skip, and that a program loses no behaviour by them. Without them, no
-- configuration of a loop would come twice.
module Programs.Simplify (model : Model) where

open Semantics model

private variable
  a : Action
  E E′ F F′ G : Program
  σ : State

-- The program has no instruction.
idle : Program → Bool
idle fail = true
idle skip = true
idle ⟨ _ ⟩ = false
idle (E · F) = idle E ∧ idle F
idle (E ⊕ F) = idle E ∧ idle F
idle (E ∥ F) = idle E ∧ idle F
idle (repeat E) = idle E

infix 4 _≲_
infixr 3 _then_

data _≲_ : Program → Program → Set where
  same : E ≲ E
  _then_ : E ≲ F → F ≲ G → E ≲ G
  in-sequence : E ≲ E′ → F ≲ F′ → E · F ≲ E′ · F′
  in-choice : E ≲ E′ → F ≲ F′ → E ⊕ F ≲ E′ ⊕ F′
  in-parallel : E ≲ E′ → F ≲ F′ → E ∥ F ≲ E′ ∥ F′
  in-loop : E ≲ F → repeat E ≲ repeat F
  dead : ¬ So (viable E) → E ≲ F
  done : So (idle E) → E ≲ skip
  skip-first : skip · E ≲ E
  skip-last : E · skip ≲ E

private
  both : ∀ {a b c d} → (So a → So c) → (So b → So d) → So (a ∧ b) → So (c ∧ d)
  both {a} f g p = ∧-intro (f (∧-left a p)) (g (∧-right a p))

  either : ∀ {a b c d} → (So a → So c) → (So b → So d) → So (a ∨ b) → So (c ∨ d)
  either {a} {c = c} f g p with ∨-split a p
  ... | inl q = ∨-left _ (f q)
  ... | inr q = ∨-right c (g q)

nullable-viable : ∀ E → So (nullable E) → So (viable E)
nullable-viable skip _ = refl
nullable-viable (E · F) = both (nullable-viable E) (nullable-viable F)
nullable-viable (E ⊕ F) = either (nullable-viable E) (nullable-viable F)
nullable-viable (E ∥ F) = both (nullable-viable E) (nullable-viable F)
nullable-viable (repeat E) _ = refl

R-viable : ∀ E → So (viable (R a E)) → So (viable E)
R-viable skip _ = refl
R-viable ⟨ _ ⟩ _ = refl
R-viable (E · F) = both (R-viable E) (R-viable F)
R-viable (E ⊕ F) = either (R-viable E) (R-viable F)
R-viable (E ∥ F) = both (R-viable E) (R-viable F)
R-viable (repeat E) _ = refl

move-viable : Move σ E a E′ → So (viable E′) → So (viable E)
move-viable instruction _ = refl
move-viable (choose-left m) v = ∨-left _ (move-viable m v)
move-viable (choose-right {E = E} m) v = ∨-right (viable E) (move-viable m v)
move-viable (thread-left m) = both (move-viable m) id
move-viable (thread-right {E = E} m) = both {viable E} id (move-viable m)
move-viable (in-order m) = both (move-viable m) id
move-viable (overtake {E = E} m) = both (R-viable E) (move-viable m)
move-viable (unroll m) _ = refl

R-idle : ∀ E → So (idle E) → So (idle (R a E))
R-idle fail _ = refl
R-idle skip _ = refl
R-idle (E · F) = both (R-idle E) (R-idle F)
R-idle (E ⊕ F) = both (R-idle E) (R-idle F)
R-idle (E ∥ F) = both (R-idle E) (R-idle F)
R-idle (repeat E) = R-idle E

past-idle : ∀ E → So (idle E) → past σ E a ≡ a
past-idle fail _ = refl
past-idle skip _ = refl
past-idle (E · F) p = trans (past-idle E (∧-left (idle E) p)) (past-idle F (∧-right (idle E) p))
past-idle (E ⊕ F) _ = refl
past-idle (E ∥ F) _ = refl
past-idle (repeat E) _ = refl

no-move : Move σ E a E′ → ¬ So (idle E)
no-move (choose-left {E} m) p = no-move m (∧-left (idle E) p)
no-move (choose-right {E = E} m) p = no-move m (∧-right (idle E) p)
no-move (thread-left {E} m) p = no-move m (∧-left (idle E) p)
no-move (thread-right {E = E} m) p = no-move m (∧-right (idle E) p)
no-move (in-order {E} m) p = no-move m (∧-left (idle E) p)
no-move (overtake {E = E} m) p = no-move m (∧-right (idle E) p)
no-move (unroll m) p = no-move m p

keeps-viable : E ≲ F → So (viable E) → So (viable F)
keeps-viable same = id
keeps-viable (p then q) = keeps-viable q ∘ keeps-viable p
keeps-viable (in-sequence p q) = both (keeps-viable p) (keeps-viable q)
keeps-viable (in-choice p q) = either (keeps-viable p) (keeps-viable q)
keeps-viable (in-parallel p q) = both (keeps-viable p) (keeps-viable q)
keeps-viable (in-loop _) _ = refl
keeps-viable (dead none) v = ⊥-elim (none v)
keeps-viable (done _) _ = refl
keeps-viable skip-first = id
keeps-viable (skip-last {E}) = ∧-left (viable E)

keeps-nullable : E ≲ F → So (nullable E) → So (nullable F)
keeps-nullable same = id
keeps-nullable (p then q) = keeps-nullable q ∘ keeps-nullable p
keeps-nullable (in-sequence p q) = both (keeps-nullable p) (keeps-nullable q)
keeps-nullable (in-choice p q) = either (keeps-nullable p) (keeps-nullable q)
keeps-nullable (in-parallel p q) = both (keeps-nullable p) (keeps-nullable q)
keeps-nullable (in-loop _) _ = refl
keeps-nullable (dead {E} none) n = ⊥-elim (none (nullable-viable E n))
keeps-nullable (done _) _ = refl
keeps-nullable skip-first = id
keeps-nullable (skip-last {E}) = ∧-left (nullable E)

keeps-R : E ≲ F → R a E ≲ R a F
keeps-R same = same
keeps-R (p then q) = keeps-R p then keeps-R q
keeps-R (in-sequence p q) = in-sequence (keeps-R p) (keeps-R q)
keeps-R (in-choice p q) = in-choice (keeps-R p) (keeps-R q)
keeps-R (in-parallel p q) = in-parallel (keeps-R p) (keeps-R q)
keeps-R (in-loop p) = in-loop (keeps-R p)
keeps-R (dead {E} none) = dead (none ∘ R-viable E)
keeps-R (done {E} p) = done (R-idle E p)
keeps-R skip-first = skip-first
keeps-R skip-last = skip-last

keeps-past : E ≲ F → So (viable E) → ∀ σ a → past σ E a ≡ past σ F a
keeps-past same _ _ _ = refl
keeps-past (p then q) v σ a = trans (keeps-past p v σ a) (keeps-past q (keeps-viable p v) σ a)
keeps-past (in-sequence {E} {E′} p q) v σ a = trans (keeps-past p (∧-left (viable E) v) σ _)
  (cong (past σ E′) (keeps-past q (∧-right (viable E) v) σ a))
keeps-past (in-choice _ _) _ _ _ = refl
keeps-past (in-parallel _ _) _ _ _ = refl
keeps-past (in-loop _) _ _ _ = refl
keeps-past (dead none) v = ⊥-elim (none v)
keeps-past (done {E} p) _ _ _ = past-idle E p
keeps-past skip-first _ _ _ = refl
keeps-past skip-last _ _ _ = refl

keeps-move : E ≲ F → Move σ E a E′ → So (viable E′) → ∃ λ F′ → Move σ F a F′ × E′ ≲ F′
keeps-move same m _ = _ , m , same
keeps-move (p then q) m v =
  let _ , n , r = keeps-move p m v
      _ , o , s = keeps-move q n (keeps-viable r v)
  in _ , o , (r then s)
keeps-move (in-sequence p q) (in-order {E′ = E′} m) v =
  let _ , n , r = keeps-move p m (∧-left (viable E′) v) in _ , in-order n , in-sequence r q
keeps-move {σ = σ} (in-sequence {E} p q) (overtake {a = a} m) v
  rewrite keeps-past p (R-viable E (∧-left (viable (R a E)) v)) σ a =
  let _ , n , r = keeps-move q m (∧-right (viable (R a E)) v)
  in _ , overtake n , in-sequence (keeps-R p) r
keeps-move (in-choice p _) (choose-left m) v =
  let _ , n , r = keeps-move p m v in _ , choose-left n , r
keeps-move (in-choice _ q) (choose-right m) v =
  let _ , n , r = keeps-move q m v in _ , choose-right n , r
keeps-move (in-parallel p q) (thread-left {E′ = E′} m) v =
  let _ , n , r = keeps-move p m (∧-left (viable E′) v) in _ , thread-left n , in-parallel r q
keeps-move (in-parallel {E} p q) (thread-right m) v =
  let _ , n , r = keeps-move q m (∧-right (viable E) v) in _ , thread-right n , in-parallel p r
keeps-move (in-loop p) (unroll {E′ = E′} m) v =
  let _ , n , r = keeps-move p m (∧-left (viable E′) v)
  in _ , unroll n , in-sequence (in-loop (keeps-R p)) (in-sequence r (in-loop p))
keeps-move (dead none) m v = ⊥-elim (none (move-viable m v))
keeps-move (done p) m _ = ⊥-elim (no-move m p)
keeps-move skip-first (overtake m) _ = _ , m , skip-first
keeps-move skip-last (in-order m) _ = _ , m , skip-last

-- Constructors that apply the laws.

data Shape : Program → Set where
  failing : Shape fail
  ended : Shape skip
  other : Shape E

shape : ∀ E → Shape E
shape fail = failing
shape skip = ended
shape _ = other

infixr 7 _·′_

_·′_ _⊕′_ _∥′_ : Program → Program → Program
E ·′ F with shape E | shape F
... | failing | _ = fail
... | ended | _ = F
... | other | failing = fail
... | other | ended = E
... | other | other = E · F
E ⊕′ F with shape E | shape F
... | failing | failing = fail
... | failing | ended = skip
... | ended | failing = skip
... | ended | ended = skip
... | _ | _ = E ⊕ F
E ∥′ F with shape E | shape F
... | failing | _ = fail
... | _ | failing = fail
... | ended | ended = skip
... | _ | _ = E ∥ F

repeat′ : Program → Program
repeat′ E with shape E
... | other = repeat E
... | _ = skip

private
  fails-last : ∀ a → ¬ So (a ∧ false)
  fails-last a p = case ∧-right a p of λ ()

·′-law : ∀ E F → E · F ≲ E ·′ F
·′-law E F with shape E | shape F
... | failing | _ = dead λ ()
... | ended | _ = skip-first
... | other | failing = dead (fails-last (viable E))
... | other | ended = skip-last
... | other | other = same

⊕′-law : ∀ E F → E ⊕ F ≲ E ⊕′ F
⊕′-law E F with shape E | shape F
... | failing | failing = dead λ ()
... | failing | ended = done refl
... | failing | other = same
... | ended | failing = done refl
... | ended | ended = done refl
... | ended | other = same
... | other | _ = same

∥′-law : ∀ E F → E ∥ F ≲ E ∥′ F
∥′-law E F with shape E | shape F
... | failing | _ = dead λ ()
... | ended | failing = dead λ ()
... | ended | ended = done refl
... | ended | other = same
... | other | failing = dead (fails-last (viable E))
... | other | ended = same
... | other | other = same

repeat′-law : ∀ E → repeat E ≲ repeat′ E
repeat′-law E with shape E
... | failing = done refl
... | ended = done refl
... | other = same

simplify : Program → Program
simplify (E · F) = simplify E ·′ simplify F
simplify (E ⊕ F) = simplify E ⊕′ simplify F
simplify (E ∥ F) = simplify E ∥′ simplify F
simplify (repeat E) = repeat′ (simplify E)
simplify E = E

simplify-law : ∀ E → E ≲ simplify E
simplify-law fail = same
simplify-law skip = same
simplify-law ⟨ _ ⟩ = same
simplify-law (E · F) = in-sequence (simplify-law E) (simplify-law F) then ·′-law _ _
simplify-law (E ⊕ F) = in-choice (simplify-law E) (simplify-law F) then ⊕′-law _ _
simplify-law (E ∥ F) = in-parallel (simplify-law E) (simplify-law F) then ∥′-law _ _
simplify-law (repeat E) = in-loop (simplify-law E) then repeat′-law _
