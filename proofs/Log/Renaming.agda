{-# OPTIONS --safe #-}

-- Equivalence up to a renaming of threads, variables and locks. Definitions only.
module Log.Renaming where

open import Prelude
open import Trace
open import Log

data Sort : Set where
  ofThread ofVariable ofLock ofLabel : Sort

-- What the operand of an op names.
sortOf : Op → Sort
sortOf fork = ofThread
sortOf join = ofThread
sortOf r = ofVariable
sortOf vr = ofVariable
sortOf w = ofVariable
sortOf vw = ofVariable
sortOf rmw = ofVariable
sortOf commit = ofVariable
sortOf acq = ofLock
sortOf rel = ofLock
sortOf racq = ofLock
sortOf rrel = ofLock
sortOf req = ofLock
sortOf _ = ofLabel

record Renaming : Set where
  no-eta-equality
  field
    new : Sort → Name → Name
    oneToOne : ∀ s m n → new s m ≡ new s n → m ≡ n
    keepsLabels : ∀ n → new ofLabel n ≡ n

renameBy : (Sort → Name → Name) → Event → Event
renameBy new e =
  event (new ofThread (thread e)) (op e) (new (sortOf (op e)) (operand e)) (location e) (value e)

module UpToRenaming (relation : Independence Event) where
  open Traces relation

  -- Some reordering of the one, renamed, is the other.
  _≈_ : Word → Word → Set
  u ≈ v = ∃ λ σ → ∃ λ u′ → u ∼ u′ × map (renameBy (Renaming.new σ)) u′ ≡ v
