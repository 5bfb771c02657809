{-# OPTIONS --safe #-}

-- Lemmas on the processes of a world.
module Live.Worlds where

open import Prelude
open import Live

-- Two lists of the same length, whose elements are related one by one.
data Pointwise {A B : Set} (R : A → B → Set) : List A → List B → Set where
  [] : Pointwise R [] []
  _∷_ : ∀ {x y xs ys} → R x y → Pointwise R xs ys → Pointwise R (x ∷ xs) (y ∷ ys)

module _ {A B : Set} {R : A → B → Set} where

  pointwise? : (∀ x y → Maybe (R x y)) → ∀ xs ys → Maybe (Pointwise R xs ys)
  pointwise? test [] [] = just []
  pointwise? test (x ∷ xs) (y ∷ ys) =
    test x y >>= λ head → pointwise? test xs ys >>= λ tail → just (head ∷ tail)
  pointwise? _ _ _ = nothing

  partner : ∀ {xs ys x} → Pointwise R xs ys → ∀ i → xs ! i ≡ just x → ∃ λ y → ys ! i ≡ just y × R x y
  partner (related ∷ _) zero refl = _ , refl , related
  partner (_ ∷ rest) (suc i) found = partner rest i found

  replace : ∀ {xs ys x y us vs} → Pointwise R xs ys → ∀ i → R x y → Pointwise R us vs →
    Pointwise R (update xs i x ++ us) (update ys i y ++ vs)
  replace [] _ _ more = more
  replace (old ∷ rest) (suc i) new more = old ∷ replace rest i new more
  replace {us = us} {vs} (_ ∷ rest) zero new more = new ∷ appended rest
    where
    appended : ∀ {xs ys} → Pointwise R xs ys → Pointwise R (xs ++ us) (ys ++ vs)
    appended [] = more
    appended (old ∷ rest) = old ∷ appended rest

  sameImages : ∀ {C : Set} {f : A → C} {g : B → C} {xs ys} → (∀ {x y} → R x y → f x ≡ g y) →
    Pointwise R xs ys → map f xs ≡ map g ys
  sameImages same [] = refl
  sameImages same (related ∷ rest) = cong₂ _∷_ (same related) (sameImages same rest)

-- A test of process number i passes only if there are more than i processes.
satisfies-exists : ∀ test i t → So (satisfies test i t) → i < length (members (before t))
satisfies-exists test i t = inList (members (before t)) i
  where
  inList : ∀ ps i → So (maybe false test (ps ! i)) → i < length ps
  inList (_ ∷ _) zero _ = s≤s z≤n
  inList (_ ∷ ps) (suc i) ok = s≤s (inList ps i ok)
