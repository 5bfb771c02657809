{-# OPTIONS --safe #-}

-- Litmus tests under any memory model, and what their results claim. Definitions only.
module Relational where

open import Prelude
open import Relational.Model
open import Relational.Program
open import Relational.Words

open Execution
open Exclusion

-- A word for each observed place.
State : Set
State = List Word

-- A place is a position in a state.
data Proposition : Set where
  is : (place : Nat) → Word → Proposition
  equals : (left right : Nat) → Proposition
  negation : Proposition → Proposition
  conjunction disjunction : List Proposition → Proposition

true-in : State → Proposition → Bool
truths : State → List Proposition → List Bool
true-in s (is place w) = s ! place =? just w
true-in s (equals left right) = s ! left =? s ! right
true-in s (negation p) = not (true-in s p)
true-in s (conjunction ps) = all id (truths s ps)
true-in s (disjunction ps) = any id (truths s ps)
truths s [] = []
truths s (p ∷ ps) = true-in s p ∷ truths s ps

data Quantifier : Set where
  exists notExists forAll : Quantifier

quantified : Quantifier → (positive negative : Nat) → Bool
quantified exists positive _ = 0 <ᵇ positive
quantified notExists positive _ = positive == 0
quantified forAll _ negative = negative == 0

record Test : Set where
  constructor test
  field
    memoryModel : Model
    code : Program
    observed : List (String × Nat)          -- a register or variable, and its final value
    quantifier : Quantifier
    proposition : Proposition

record Verdict : Set where
  constructor verdict
  field
    states : List State
    positive negative : Nat
    ok : Bool
    flags : List String
    leftOut : List Nat                      -- positions of exclusions
    circular : Bool

-- Just so many executions have the property.
Exactly : Nat → (Execution → Set) → Set
Exactly n P = ∃ λ Xs →
  length Xs ≡ n × All P Xs × Pairwise (λ X Y → ¬ X ≈ Y) Xs × (∀ X → P X → Any (X ≈_) Xs)

module Executions (t : Test) where
  open Test t
  open Program code
  open Semantics code

  ChoosesEvents : Execution → Set
  ChoosesEvents X = ∀ i a b → Chosen X i a b → So (a <ᵇ length events) × So (b <ᵇ length events)

  Allowed : Execution → Set
  Allowed X = Candidate X × ChoosesEvents X × Meaning.Consistent memoryModel (Base X) (Chosen X)

  Counts : Execution → Set
  Counts X = Allowed X × Grounded X × All (λ e → ¬ So (holds X (trigger e))) exclusions

  finalState : Execution → State
  finalState X = map (value X ∘ snd) observed

  satisfies : Execution → Bool
  satisfies X = true-in (finalState X) proposition

  Raises : Execution → String → Set
  Raises X f = Any (Meaning.RaisedBy memoryModel (Base X) (Chosen X) f) (Model.axioms memoryModel)

  -- The verdict need not mention a rejected candidate, and cannot excuse a faulty one.
  announces : Verdict → Nat → Cause → Bool
  announces _ _ rejected = true
  announces _ _ fault = false
  announces v i _ = i ∈? Verdict.leftOut v

  LeftOut : Verdict → Execution → Set
  LeftOut v X =
    (∃ λ i → ∃ λ e → exclusions ! i ≡ just e × So (holds X (trigger e)) × So (announces v i (cause e)))
    ⊎ (So (Verdict.circular v) × ¬ Grounded X)

-- The verdict is the result of the test.
record Result (t : Test) (v : Verdict) : Set where
  open Executions t
  open Verdict v
  field
    exactly-these-states : ∀ s → s ∈ states ⇔ ∃ λ X → Counts X × finalState X ≡ s
    each-state-once : Pairwise _≢_ states
    so-many-positive : Exactly positive λ X → Counts X × So (satisfies X)
    so-many-negative : Exactly negative λ X → Counts X × So (not (satisfies X))
    ok-follows : ok ≡ quantified (Test.quantifier t) positive negative
    exactly-these-flags : ∀ f → f ∈ flags ⇔ ∃ λ X → Counts X × Raises X f
    nothing-else-left-out : ∀ X → Allowed X → Counts X ⊎ LeftOut v X

-- Only part of a result: each of these states is allowed. There may be others.
Reaches : Test → List State → Set
Reaches t = All λ s → ∃ λ X → Counts X × finalState X ≡ s
  where open Executions t
