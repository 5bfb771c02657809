{-# OPTIONS --safe #-}

open import Prelude
open import Trace

module Equivalence.Tools {Letter : Set} {{_ : Eq Letter}} (relation : Independence Letter) where

open Traces relation
open import Trace.Occurrences relation
open import Trace.Sorting relation

-- The tests that differ from one relation to the next, each with its proof.
record Tools : Set where
  no-eta-equality
  field
    wellFormed : Bool

    rewrites : List Tagged → Word → Bool
    rewrites-sound : ∀ xs v → So (rewrites xs v) → map snd xs ∼ v

    stuck : Word → Letter → Nat → Letter → Nat → Bool
    stuck-sound : ∀ w a i b j → So (stuck w a i b j) → Stuck w a i b j

    -- Given the witness's classes of contexts, if it has any.
    coherent : Maybe (List Nat) → Bool
    coherent-sound : ∀ classes → So (coherent classes) → Consistent × Coherent

    -- In the context of this number. It explains a difference, and no proof rests on it.
    dependentIn : Nat → Letter → Letter → Bool

module BySorting (resources : Resources) where
  open Sweep resources

  sorts : List Tagged → Word → Bool
  sorts xs v = sortable xs ∧ sort (length xs) xs =? v

  sorts-sound : ∀ xs v → So (sorts xs v) → map snd xs ∼ v
  sorts-sound xs v ok =
    let legal , arrives = ∧-split (sortable xs) ok
    in subst (map snd xs ∼_) (=?-sound _ v arrives)
             (sort-sound (length xs) xs (sortable-sound xs legal))
