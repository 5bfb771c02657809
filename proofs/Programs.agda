{-# OPTIONS --safe #-}

-- The reordering semantics of While programs (Maarand's thesis, chapter 5), with nothing
-- simplified and no reduction. Definitions only.
module Programs where

open import Prelude
open import Programs.Formulas public

-- A user's relation lists the pairs (m , n) for which instruction n may overtake instruction m.
data Model : Set where
  while sc tso : Model
  relation : List (Nat × Nat) → Model

data Instruction : Set where
  assign : Place → Formula → Instruction
  test assert : Formula → Instruction
  fence : Instruction
  load : (register : Variable) → Place → Instruction
  store : Place → Formula → Instruction
  commit : Variable → Int → Instruction
  atomic : (condition : Formula) → List (Place × Formula) → Instruction

-- An instruction with its number in the program.
Action : Set
Action = Nat × Instruction

infixr 7 _·_
infixr 6 _⊕_ _∥_

data Program : Set where
  fail skip : Program
  ⟨_⟩ : Action → Program
  _·_ _⊕_ _∥_ : Program → Program → Program
  repeat : Program → Program

sequence choice parallel : List Program → Program
sequence = foldr _·_ skip
choice = foldr _⊕_ fail
parallel = foldr _∥_ skip

-- Writing the place may change the formula's value.
_feeds_ : Place → Formula → Bool
p feeds f = span p occurs-in f

-- §5.4: neither writes what the other uses.
independent : Instruction → Instruction → Bool
independent (assign p f) (assign q g) =
  not (p feeds content q ∨ q feeds content p ∨ p feeds g ∨ q feeds f)
independent (assign p _) (test b) = not (p feeds b)
independent (assign p _) (assert b) = not (p feeds b)
independent (assert b) (assign p _) = not (p feeds b)
independent (assert _) (test _) = true
independent (assert _) (assert _) = true
independent _ _ = false

-- §5.7.
buffered : Instruction → Instruction → Bool
buffered (commit _ _) (load _ _) = true
buffered (commit _ _) (assign _ _) = true
buffered (commit _ _) (store _ _) = true
buffered (commit _ _) (assert _) = true
buffered (test b) (load r _) = not (plain r feeds b)
buffered (test b) (assign p _) = not (p feeds b)
buffered (assert b) (load r _) = not (plain r feeds b)
buffered (assert b) (assign p _) = not (p feeds b)
buffered _ _ = false

-- θ model a b: in the sequence a b, the action b may run first.
θ : Model → Action → Action → Bool
θ sc _ _ = false
θ while (m , a) (n , b) = not (m == n) ∧ independent a b
θ tso (_ , a) (_ , b) = buffered a b
θ (relation pairs) (m , _) (n , _) = (m , n) ∈? pairs

-- The left action: a load takes its value from the nearest commit to its address. A commit stands
-- where its store has run, so it is never inside a choice or a loop.
past : State → Program → Action → Action
past σ ⟨ _ , commit x v ⟩ (n , load r p) =
  n , (if x == address σ p then assign (plain r) (constant v) else load r p)
past σ (E · F) a = past σ E (past σ F a)
past σ _ a = a

-- The continuation: a store leaves its commit.
κ : State → Action → Program
κ σ (n , store p f) = ⟨ n , commit (address σ p) (value σ f) ⟩
κ σ _ = skip

allowed : State → Action → Bool
allowed σ (_ , test b) = holds (value σ b)
allowed σ (_ , assert b) = holds (value σ b)
allowed σ (_ , atomic b _) = holds (value σ b)
allowed σ _ = true

violated : State → Action → Bool
violated σ (_ , assert b) = not (holds (value σ b))
violated σ _ = false

execute : State → Action → State
execute σ (_ , assign p f) = update σ (address σ p) (value σ f)
execute σ (_ , load r p) = update σ r (value σ (content p))
execute σ (_ , commit x v) = update σ x v
execute σ (_ , atomic _ writes) = foldl (λ τ (p , f) → update τ (address σ p) (value σ f)) σ writes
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

-- The program has a way through that meets no fail, whatever its tests say.
viable : Program → Bool
viable fail = false
viable skip = true
viable ⟨ _ ⟩ = true
viable (E · F) = viable E ∧ viable F
viable (E ⊕ F) = viable E ∨ viable F
viable (E ∥ F) = viable E ∧ viable F
viable (repeat E) = true

module Semantics (model : Model) where

  -- Definition 5.13: what a cannot overtake becomes fail.
  R : Action → Program → Program
  R a fail = fail
  R a skip = skip
  R a ⟨ b ⟩ = if θ model b a then ⟨ b ⟩ else fail
  R a (E · F) = R a E · R a F
  R a (E ⊕ F) = R a E ⊕ R a F
  R a (E ∥ F) = R a E ∥ R a F
  R a (repeat E) = repeat (R a E)

  private variable
    n : Nat
    a : Action
    E E′ F F′ : Program
    σ τ : State

  -- Definition 5.19: Move σ E a E′ says that E can begin with a, and leave E′.
  data Move (σ : State) : Program → Action → Program → Set where
    instruction : Move σ ⟨ a ⟩ a (κ σ a)
    choose-left : Move σ E a E′ → Move σ (E ⊕ F) a E′
    choose-right : Move σ F a F′ → Move σ (E ⊕ F) a F′
    thread-left : Move σ E a E′ → Move σ (E ∥ F) a (E′ ∥ F)
    thread-right : Move σ F a F′ → Move σ (E ∥ F) a (E ∥ F′)
    in-order : Move σ E a E′ → Move σ (E · F) a (E′ · F)
    overtake : Move σ F a F′ → Move σ (E · F) (past σ E a) (R a E · F′)
    unroll : Move σ E a E′ → Move σ (repeat E) a (repeat (R a E) · E′ · repeat E)

  -- Definition 5.34: Final σ E τ says that from σ, the program E can end in τ.
  data Final : State → Program → State → Set where
    end : So (nullable E) → Final σ E σ
    step : Move σ E a E′ → So (allowed σ a) → Final (execute σ a) E′ τ → Final σ E τ

  -- Fails σ E n: from σ, the assertion with number n can come to the front and be false. What it
  -- leaves is viable, so it has overtaken only what it may.
  data Fails : State → Program → Nat → Set where
    now : Move σ E a E′ → So (viable E′) → So (violated σ a) → Fails σ E (fst a)
    later : Move σ E a E′ → So (allowed σ a) → Fails (execute σ a) E′ n → Fails σ E n

data Outcome : Set where
  explored unknown : Outcome
  failed : Nat → Outcome

Result : Model → State → Program → List State → Outcome → Set
Result model σ E states explored = (∀ τ → Final σ E τ ⇔ τ ∈ states) × (∀ n → ¬ Fails σ E n)
  where open Semantics model
Result model σ E states unknown = All (Final σ E) states
  where open Semantics model
Result model σ E states (failed n) = All (Final σ E) states × Fails σ E n
  where open Semantics model
