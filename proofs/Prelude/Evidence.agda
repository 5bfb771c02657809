{-# OPTIONS --safe #-}

-- Checkers that return their proof. Running one never evaluates the proof, only the tests.
module Prelude.Evidence where

open import Prelude

private variable
  A : Set
  P : A → Set

require : (b : Bool) → Maybe (So b)
require true = just refl
require false = nothing

requireEqual : {{_ : Eq A}} (x y : A) → Maybe (x ≡ y)
requireEqual x y = require (x =? y) >>= λ ok → just (=?-sound x y ok)

isJust : Maybe A → Bool
isJust nothing = false
isJust (just _) = true

-- For a closed checker that succeeds, the second argument is refl.
evidence : (m : Maybe A) → So (isJust m) → A
evidence (just x) _ = x

forEach : (xs : List A) → (∀ x → Maybe (P x)) → Maybe (All P xs)
forEach xs f = require (all (λ x → isJust (f x)) xs) >>= λ ok →
  just λ {x} i → evidence (f x) (all-sound (λ y → isJust (f y)) xs ok i)

forEachBelow : ∀ {P : Nat → Set} n → (∀ i → Maybe (P i)) → Maybe (∀ i → So (i <ᵇ n) → P i)
forEachBelow n f = forEach (upTo n) f >>= λ each →
  just λ i inside → each (∈-upTo (<ᵇ-sound i n inside))

forSome : List A → {B : Set} → (A → Maybe B) → Maybe B
forSome [] f = nothing
forSome (x ∷ xs) f = maybe (forSome xs f) just (f x)

infixr 2 _orElse_

_orElse_ : Maybe A → Maybe A → Maybe A
just x orElse _ = just x
nothing orElse m = m

forEachPair : {R : A → A → Set} (xs : List A) → (∀ x y → Maybe (R x y)) → Maybe (Pairwise R xs)
forEachPair [] f = just tt
forEachPair (x ∷ xs) f =
  forEach xs (f x) >>= λ first → forEachPair xs f >>= λ rest → just ((λ {y} → first {y}) , rest)

attach : (xs : List A) → All P xs → List (Σ A P)
attach [] _ = []
attach (x ∷ xs) each = (x , each here) ∷ attach xs λ i → each (there i)

present : (m : Maybe A) → Maybe (∃ λ x → m ≡ just x)
present nothing = nothing
present (just x) = just (x , refl)
