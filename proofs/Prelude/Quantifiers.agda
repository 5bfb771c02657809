{-# OPTIONS --safe #-}

-- Membership in a list, and "for all" and "for some" over it, as statements and as tests.
module Prelude.Quantifiers where

open import Prelude.Logic
open import Prelude.Bool
open import Prelude.Nat
open import Prelude.List

private variable
  A B : Set
  x y : A
  xs ys : List A

infix 4 _∈_ _∉_

data _∈_ {A : Set} (x : A) : List A → Set where
  here : x ∈ x ∷ xs
  there : x ∈ xs → x ∈ y ∷ xs

_∉_ : A → List A → Set
x ∉ xs = ¬ x ∈ xs

All Any : (A → Set) → List A → Set
All P xs = ∀ {x} → x ∈ xs → P x
Any P xs = ∃ λ x → x ∈ xs × P x

-- Each element is related to all that come after it.
Pairwise : (A → A → Set) → List A → Set
Pairwise R [] = ⊤
Pairwise R (x ∷ xs) = All (R x) xs × Pairwise R xs

all any : (A → Bool) → List A → Bool
all p [] = true
all p (x ∷ xs) = p x ∧ all p xs
any p [] = false
any p (x ∷ xs) = p x ∨ any p xs

pairwise : (A → A → Bool) → List A → Bool
pairwise r [] = true
pairwise r (x ∷ xs) = all (r x) xs ∧ pairwise r xs

all-sound : ∀ (p : A → Bool) xs → So (all p xs) → All (So ∘ p) xs
all-sound p (x ∷ xs) ok here = ∧-left (p x) ok
all-sound p (x ∷ xs) ok (there i) = all-sound p xs (∧-right (p x) ok) i

any-sound : ∀ (p : A → Bool) xs → So (any p xs) → Any (So ∘ p) xs
any-sound p (x ∷ xs) ok with ∨-split (p x) ok
... | inl px = x , here , px
... | inr rest = let y , i , py = any-sound p xs rest in y , there i , py

any-complete : (p : A → Bool) → x ∈ xs → So (p x) → So (any p xs)
any-complete p here px = ∨-left _ px
any-complete p (there {y = y} i) px = ∨-right (p y) (any-complete p i px)

∈-++-left : x ∈ xs → x ∈ xs ++ ys
∈-++-left here = here
∈-++-left (there i) = there (∈-++-left i)

∈-++-right : ∀ xs → x ∈ ys → x ∈ xs ++ ys
∈-++-right [] i = i
∈-++-right (_ ∷ xs) i = there (∈-++-right xs i)

∈-++-split : ∀ xs → x ∈ xs ++ ys → x ∈ xs ⊎ x ∈ ys
∈-++-split [] i = inr i
∈-++-split (_ ∷ xs) here = inl here
∈-++-split (_ ∷ xs) (there i) with ∈-++-split xs i
... | inl j = inl (there j)
... | inr j = inr j

∈-map : (f : A → B) → x ∈ xs → f x ∈ map f xs
∈-map f here = here
∈-map f (there i) = there (∈-map f i)

∈-map-split : ∀ (f : A → B) xs → y ∈ map f xs → Any (λ x → y ≡ f x) xs
∈-map-split f (x ∷ xs) here = x , here , refl
∈-map-split f (_ ∷ xs) (there i) = let x , j , e = ∈-map-split f xs i in x , there j , e

∈-concatMap : (f : A → List B) → x ∈ xs → y ∈ f x → y ∈ concatMap f xs
∈-concatMap f here j = ∈-++-left j
∈-concatMap f (there {y = z} i) j = ∈-++-right (f z) (∈-concatMap f i j)

∈-concatMap-split : ∀ (f : A → List B) xs → y ∈ concatMap f xs → Any (λ x → y ∈ f x) xs
∈-concatMap-split f (x ∷ xs) i with ∈-++-split (f x) i
... | inl j = x , here , j
... | inr j = let z , k , l = ∈-concatMap-split f xs j in z , there k , l

∈-filter : (p : A → Bool) → x ∈ xs → So (p x) → x ∈ filter p xs
∈-filter p here px rewrite px = here
∈-filter p (there {y = y} i) px with p y
... | true = there (∈-filter p i px)
... | false = ∈-filter p i px

∈-filter-split : ∀ (p : A → Bool) xs → x ∈ filter p xs → x ∈ xs × So (p x)
∈-filter-split p (y ∷ xs) i with p y in py | i
... | true | here = here , py
... | true | there j = let k , px = ∈-filter-split p xs j in there k , px
... | false | j = let k , px = ∈-filter-split p xs j in there k , px

∈-! : ∀ xs n → xs ! n ≡ just x → x ∈ xs
∈-! (_ ∷ xs) zero refl = here
∈-! (_ ∷ xs) (suc n) e = there (∈-! xs n e)

∈-range : ∀ first count {n} → n < count → first + n ∈ range first count
∈-range first (suc count) {zero} _ rewrite +-zero first = here
∈-range first (suc count) {suc n} (s≤s p) rewrite +-suc first n =
  there (∈-range (suc first) count p)

∈-upTo : ∀ {n count} → n < count → n ∈ upTo count
∈-upTo = ∈-range 0 _
