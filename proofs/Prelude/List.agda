{-# OPTIONS --safe #-}

-- Lists and their algebra.
module Prelude.List where

open import Agda.Builtin.List public
open import Prelude.Logic
open import Prelude.Bool
open import Prelude.Nat

private variable A B : Set

infixr 5 _++_
infixl 8 _!_

_++_ : List A → List A → List A
[] ++ ys = ys
(x ∷ xs) ++ ys = x ∷ xs ++ ys

length : List A → Nat
length [] = 0
length (x ∷ xs) = 1 + length xs

null : List A → Bool
null [] = true
null (_ ∷ _) = false

map : (A → B) → List A → List B
map f [] = []
map f (x ∷ xs) = f x ∷ map f xs

filter : (A → Bool) → List A → List A
filter p [] = []
filter p (x ∷ xs) = if p x then x ∷ filter p xs else filter p xs

foldr : (A → B → B) → B → List A → B
foldr f z [] = z
foldr f z (x ∷ xs) = f x (foldr f z xs)

foldl : (B → A → B) → B → List A → B
foldl f z [] = z
foldl f z (x ∷ xs) = foldl f (f z x) xs

concat : List (List A) → List A
concat [] = []
concat (xs ∷ xss) = xs ++ concat xss

concatMap : (A → List B) → List A → List B
concatMap f xs = concat (map f xs)

reverse : List A → List A
reverse = foldl (λ xs x → x ∷ xs) []

take drop : Nat → List A → List A
take (suc n) (x ∷ xs) = x ∷ take n xs
take _ _ = []
drop zero xs = xs
drop (suc n) [] = []
drop (suc n) (x ∷ xs) = drop n xs

zip : List A → List B → List (A × B)
zip (x ∷ xs) (y ∷ ys) = (x , y) ∷ zip xs ys
zip _ _ = []

-- The element at a position, counted from 0.
_!_ : List A → Nat → Maybe A
[] ! n = nothing
(x ∷ xs) ! zero = just x
(x ∷ xs) ! suc n = xs ! n

-- Replaces the element at a position, if there is one.
update : List A → Nat → A → List A
update [] n y = []
update (x ∷ xs) zero y = y ∷ xs
update (x ∷ xs) (suc n) y = x ∷ update xs n y

-- The given count of numbers, starting at the first.
range : Nat → Nat → List Nat
range first zero = []
range first (suc count) = first ∷ range (1 + first) count

upTo : Nat → List Nat
upTo = range 0

++-assoc : (xs ys zs : List A) → (xs ++ ys) ++ zs ≡ xs ++ ys ++ zs
++-assoc [] ys zs = refl
++-assoc (x ∷ xs) ys zs = cong (x ∷_) (++-assoc xs ys zs)

foldl-++ : (f : B → A → B) (z : B) (xs ys : List A) →
  foldl f z (xs ++ ys) ≡ foldl f (foldl f z xs) ys
foldl-++ f z [] ys = refl
foldl-++ f z (x ∷ xs) ys = foldl-++ f (f z x) xs ys
