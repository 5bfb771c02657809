{-# OPTIONS --safe #-}

-- Lists of names as sets of locks.
module Locks.Sets where

open import Prelude
open import Locks

private variable xs ys zs : List Name

infix 4 _⊆_ _⊂_ _≈_ _⊆?_
infixr 5 _∙_

_⊆_ _⊂_ _≈_ : List Name → List Name → Set
xs ⊆ ys = ∀ x → x ∈ xs → x ∈ ys
xs ⊂ ys = xs ⊆ ys × ¬ ys ⊆ xs
xs ≈ ys = xs ⊆ ys × ys ⊆ xs

⊆-refl : xs ⊆ xs
⊆-refl _ i = i

_∙_ : xs ⊆ ys → ys ⊆ zs → xs ⊆ zs
(first ∙ second) x i = second x (first x i)

≈-sym : xs ≈ ys → ys ≈ xs
≈-sym (to , from) = from , to

≈-trans : xs ≈ ys → ys ≈ zs → xs ≈ zs
≈-trans (to , from) (onward , back) = to ∙ onward , back ∙ from

_⊆?_ : ∀ xs ys → xs ⊆ ys ⊎ ¬ xs ⊆ ys
[] ⊆? ys = inl λ _ ()
x ∷ xs ⊆? ys with decide (x ∈? ys)
... | inr absent = inr λ sub → clash (∈?-complete (sub x here)) absent
... | inl present with xs ⊆? ys
...   | inl rest = inl λ { _ here → ∈?-sound x ys present ; y (there i) → rest y i }
...   | inr escapes = inr λ sub → escapes λ y i → sub y (there i)

subset : ∀ xs ys → Maybe (xs ⊆ ys)
subset xs ys = case xs ⊆? ys of λ { (inl sub) → just sub ; (inr _) → nothing }

sameSet : ∀ xs ys → Maybe (xs ≈ ys)
sameSet xs ys = subset xs ys >>= λ to → subset ys xs >>= λ from → just (to , from)
