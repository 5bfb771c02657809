{-# OPTIONS --safe #-}

-- Tables by position and by name, with a default for what they lack.
module Prelude.Table where

open import Agda.Builtin.String using (primStringEquality)
open import Prelude

private variable A B : Set

infix 4 _≐_

-- The element at a position, or the default.
at : A → List A → Nat → A
at d [] _ = d
at d (x ∷ _) zero = x
at d (_ ∷ xs) (suc i) = at d xs i

tabulate : Nat → (Nat → A) → List A
tabulate n f = map f (upTo n)

-- Equality of names. The first test is fast, and the second has a proof.
_≐_ : String → String → Bool
x ≐ y = primStringEquality x y ∧ x =? y

≐-sound : ∀ x y → So (x ≐ y) → x ≡ y
≐-sound x y ok = =?-sound x y (∧-right (primStringEquality x y) ok)

-- The first entry of a name, or else what the function gives.
recall : (String → A) → List (String × A) → String → A
recall f [] y = f y
recall f ((x , v) ∷ rest) y = if x ≐ y then v else recall f rest y

-- Each entry is computed at most once, and only if it is recalled.
remember : (String → A) → List String → List (String × A)
remember f = map λ x → x , f x

recall-remember : ∀ (f : String → A) xs y → recall f (remember f xs) y ≡ f y
recall-remember f [] y = refl
recall-remember f (x ∷ xs) y with x ≐ y in same
... | true = cong f (≐-sound x y same)
... | false = recall-remember f xs y

at-outside : ∀ (d : A) xs i → (i <ᵇ length xs) ≡ false → at d xs i ≡ d
at-outside d [] i _ = refl
at-outside d (_ ∷ xs) (suc i) outside = at-outside d xs i outside

at-inside : ∀ (p : A → Bool) d xs i → p d ≡ false → So (p (at d xs i)) → So (i <ᵇ length xs)
at-inside p d [] i no yes = clash yes no
at-inside p d (_ ∷ xs) zero _ _ = refl
at-inside p d (_ ∷ xs) (suc i) = at-inside p d xs i

at-map : ∀ (f : A → B) d xs i → at (f d) (map f xs) i ≡ f (at d xs i)
at-map f d [] i = refl
at-map f d (_ ∷ xs) zero = refl
at-map f d (_ ∷ xs) (suc i) = at-map f d xs i

at-tabulate : ∀ (d : A) n f i → at d (tabulate n f) i ≡ (if i <ᵇ n then f i else d)
at-tabulate d n f = from 0 n
  where
  from : ∀ first n i → at d (map f (range first n)) i ≡ (if i <ᵇ n then f (first + i) else d)
  from first zero i = refl
  from first (suc n) zero rewrite +-zero first = refl
  from first (suc n) (suc i) rewrite +-suc first i = from (suc first) n i

any-at : ∀ (p : A → Bool) d xs → So (any p xs) → ∃ λ i → So (p (at d xs i))
any-at p d (x ∷ xs) ok with ∨-split (p x) ok
... | inl first = 0 , first
... | inr later = let i , found = any-at p d xs later in suc i , found

at-any : ∀ (p : A → Bool) d xs i → p d ≡ false → So (p (at d xs i)) → So (any p xs)
at-any p d [] i no yes = clash yes no
at-any p d (x ∷ xs) zero _ yes = ∨-left _ yes
at-any p d (x ∷ xs) (suc i) no yes = ∨-right (p x) (at-any p d xs i no yes)

all-below : ∀ (p : Nat → Bool) n → So (all p (upTo n)) → ∀ i → So (i <ᵇ n) → So (p i)
all-below p n ok i inside = all-sound p (upTo n) ok (∈-upTo (<ᵇ-sound i n inside))
