{-# OPTIONS --safe #-}

-- The reordering semantics of While programs (Maarand's thesis, chapter 5), with nothing
-- simplified and no reduction.
module Programs where

open import Prelude
open import Programs.Formulas public

data Model : Set where
  while sc tso : Model

data Instruction : Set where
  assign : Variable → Formula → Instruction
  test : Formula → Instruction
  fence : Instruction
  load : (register address : Variable) → Instruction
  store : Variable → Formula → Instruction
  commit : Variable → Int → Instruction

infixr 7 _·_
infixr 6 _⊕_ _∥_

data Program : Set where
  fail skip : Program
  ⟨_⟩ : Instruction → Program
  _·_ _⊕_ _∥_ : Program → Program → Program
  repeat : Program → Program

sequence choice parallel : List Program → Program
sequence = foldr _·_ skip
choice = foldr _⊕_ fail
parallel = foldr _∥_ skip

-- θ model a b: in the sequence a b, the instruction b may run first (§5.4 and §5.7).
θ : Model → Instruction → Instruction → Bool
θ while (assign x f) (assign y g) = not (x == y ∨ x occurs-in g ∨ y occurs-in f)
θ while (assign x f) (test b) = not (x occurs-in b)
θ tso (commit _ _) (load _ _) = true
θ tso (commit _ _) (assign _ _) = true
θ tso (commit _ _) (store _ _) = true
θ tso (test b) (load r _) = not (r occurs-in b)
θ tso (test b) (assign r _) = not (r occurs-in b)
θ _ _ _ = false

-- The left action: a load takes its value from the nearest commit to its address. A commit stands
-- where its store has run, so it is never inside a choice or a loop.
_↘_ : Program → Instruction → Instruction
⟨ commit x v ⟩ ↘ load r y = if x == y then assign r (constant v) else load r y
(E · F) ↘ a = E ↘ (F ↘ a)
_ ↘ a = a

-- The continuation: a store leaves its commit.
κ : State → Instruction → Program
κ σ (store x f) = ⟨ commit x (value σ f) ⟩
κ σ _ = skip

allowed : State → Instruction → Bool
allowed σ (test b) = holds (value σ b)
allowed σ _ = true

execute : State → Instruction → State
execute σ (assign x f) = update σ x (value σ f)
execute σ (load r x) = update σ r (value σ (var x))
execute σ (commit x v) = update σ x v
execute σ _ = σ

-- Definition 5.30: the program may end here.
nullable : Program → Bool
nullable fail = false
nullable skip = true
nullable ⟨ _ ⟩ = false
nullable (E · F) = nullable E ∧ nullable F
nullable (E ⊕ F) = nullable E ∨ nullable F
nullable (E ∥ F) = nullable E ∧ nullable F
nullable (repeat E) = true

module Semantics (model : Model) where

  -- Definition 5.13: what a cannot overtake becomes fail.
  R : Instruction → Program → Program
  R a fail = fail
  R a skip = skip
  R a ⟨ b ⟩ = if θ model b a then ⟨ b ⟩ else fail
  R a (E · F) = R a E · R a F
  R a (E ⊕ F) = R a E ⊕ R a F
  R a (E ∥ F) = R a E ∥ R a F
  R a (repeat E) = repeat (R a E)

  private variable
    a : Instruction
    E E′ F F′ : Program
    σ τ : State

  -- Definition 5.19: Move σ E a E′ says that E can begin with a, and leave E′.
  data Move (σ : State) : Program → Instruction → Program → Set where
    instruction : Move σ ⟨ a ⟩ a (κ σ a)
    choose-left : Move σ E a E′ → Move σ (E ⊕ F) a E′
    choose-right : Move σ F a F′ → Move σ (E ⊕ F) a F′
    thread-left : Move σ E a E′ → Move σ (E ∥ F) a (E′ ∥ F)
    thread-right : Move σ F a F′ → Move σ (E ∥ F) a (E ∥ F′)
    in-order : Move σ E a E′ → Move σ (E · F) a (E′ · F)
    overtake : Move σ F a F′ → Move σ (E · F) (E ↘ a) (R a E · F′)
    unroll : Move σ E a E′ → Move σ (repeat E) a (repeat (R a E) · E′ · repeat E)

  -- Definition 5.34: Run σ E τ says that from σ, the program E can end in τ.
  data Run : State → Program → State → Set where
    end : So (nullable E) → Run σ E σ
    step : Move σ E a E′ → So (allowed σ a) → Run (execute σ a) E′ τ → Run σ E τ

Final : Model → State → Program → State → Set
Final = Semantics.Run
