{-# OPTIONS --safe #-}

-- What the checkers for the two built-in relations share.
module Equivalence.Logs where

open import Prelude
open import Log
open import Equivalence.Witness

≺-asymmetric : ∀ {a b} → So (a ≺ b) → ¬ So (b ≺ a)
≺-asymmetric {a} {b} = asymmetric (sortKey a) (sortKey b)
  where
  asymmetric : ∀ ms ns → So (lexicographic ms ns) → ¬ So (lexicographic ns ms)
  asymmetric (m ∷ ms) (n ∷ ns) p q rewrite ==-sym n m with m == n
  ... | true = asymmetric ms ns p q
  ... | false = <-irrefl (<-trans (<ᵇ-sound m n p) (<ᵇ-sound n m q))

-- A relation whose laws are proved needs no data, and no witness refutes it.
module ByTheorem {Laws : Set} (laws : Laws) where
  checkCoherent checkIncoherent : RelationWitness → Bool
  checkCoherent theorem = true
  checkCoherent _ = false
  checkIncoherent _ = false

  coherent-sound : ∀ witness → So (checkCoherent witness) → Laws
  coherent-sound _ _ = laws

  incoherent-sound : ∀ witness → So (checkIncoherent witness) → ¬ Laws
  incoherent-sound _ ()

noClasses : Maybe (List Nat) → Bool
noClasses = maybe true λ _ → false

-- Both relations are "neither conflicts with the other".
neither-symmetric : ∀ p q → So (not (p ∨ q)) → So (not (q ∨ p))
neither-symmetric false false _ = refl

neither-left : ∀ p {q} → So (not (p ∨ q)) → ¬ So p
neither-left true ()
