{-# OPTIONS --safe #-}

open import Prelude
open import Relational

-- The lemmas that are proved so far: sets of facts that no allowed execution has.
module Relational.Lemmas (t : Test) where

open import Prelude.Map id
open import Prelude.Table
open import Relational.Program

open Executions t using (Allowed)

Lemma : Set
Lemma = ∃ λ facts → ∀ X → Allowed X → ¬ All (λ f → So (X ⊨ f)) facts

data Lemmas : Set where
  library : (count : Nat) (byPosition : Map Lemma) (bySource : Map (Map (List Lemma))) → Lemmas

noLemmas : Lemmas
noLemmas = library 0 empty empty

lemmaAt : Lemmas → Nat → Maybe Lemma
lemmaAt (library _ byPosition _) i = lookup i byPosition

-- The lemmas in which this read reads this write.
lemmasAbout : Lemmas → Nat → Nat → List Lemma
lemmasAbout (library _ _ bySource) r w = fromMaybe [] (lookup r bySource >>= lookup w)

addLemma : Lemma → Lemmas → Lemmas
addLemma lemma (library count byPosition bySource) =
  library (suc count) (insert count lemma byPosition) (foldr file bySource (fst lemma))
  where
  change : {V : Set} → Nat → V → (V → V) → Map V → Map V
  change key blank f m = insert key (f (fromMaybe blank (lookup key m))) m

  file : Fact → Map (Map (List Lemma)) → Map (Map (List Lemma))
  file (reads r w) = change r empty (change w [] (lemma ∷_))
  file _ = id
