{-# OPTIONS --safe #-}

-- What an audit of a log's entry claims. Definitions only.
module Relational.Audit where

open import Prelude
open import Relational

data Observation : Set where
  never sometimes always : Observation

-- What a log says of a test. What is absent is not claimed.
record Entry : Set where
  constructor entry
  field
    logged : List State
    exact : Bool                                  -- whether it says that there is no other state
    saysOk : Maybe Bool
    observations : Maybe (List Observation)       -- it says that one of these is right

record Findings : Set where
  constructor findings
  field
    confirmed : Bool
    forbiddenStates missingStates : List State
    wrongOk wrongObservation : Bool

-- The states of the first list that the second lacks, each once.
except : List State → List State → List State
except [] _ = []
except (s ∷ rest) others = if s ∈? others then except rest others else s ∷ except rest (s ∷ others)

describes : Verdict → Observation → Bool
describes v never = Verdict.positive v == 0
describes v sometimes = 0 <ᵇ Verdict.positive v ∧ 0 <ᵇ Verdict.negative v
describes v always = 0 <ᵇ Verdict.positive v ∧ Verdict.negative v == 0

-- The findings are all that is wrong with the entry, held against the result of its test.
record Audit (t : Test) (e : Entry) (f : Findings) : Set where
  open Entry e
  open Findings f
  field
    v : Verdict
    is-result : Result t v
  open Verdict v
  field
    forbidden-are : forbiddenStates ≡ except logged states
    missing-are : missingStates ≡ (if exact then except states logged else [])
    ok-judged : wrongOk ≡ maybe false (λ said → not (said =? ok)) saysOk
    observation-judged : wrongObservation ≡ maybe false (not ∘ any (describes v)) observations
    confirmed-if-right :
      confirmed ≡ (null forbiddenStates ∧ null missingStates ∧ not wrongOk ∧ not wrongObservation)
    -- An execution that is left out might bear out what was seen on a machine.
    fairly-refuted : So (confirmed ∨ exact ∨ null leftOut ∧ not circular)
