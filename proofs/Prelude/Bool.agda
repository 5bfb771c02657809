{-# OPTIONS --safe #-}

-- Booleans, and how to get from a test that came out true to what it tested.
module Prelude.Bool where

open import Agda.Builtin.Bool public
open import Prelude.Logic

private variable A : Set

infixr 3 _∧_
infixr 2 _∨_
infixr 1 _⇒_
infix 0 if_then_else_

-- For a closed test that comes out true, the proof is refl.
So : Bool → Set
So b = b ≡ true

not : Bool → Bool
not true = false
not false = true

_∧_ _∨_ _⇒_ : Bool → Bool → Bool
true ∧ b = b
false ∧ b = false
true ∨ b = true
false ∨ b = b
true ⇒ b = b
false ⇒ b = true

if_then_else_ : Bool → A → A → A
if true then x else y = x
if false then x else y = y

-- Agda cannot infer the left operand of a connective, so these lemmas take it explicitly.
∧-split : ∀ a {b} → So (a ∧ b) → So a × So b
∧-split true p = refl , p

∧-left : ∀ a {b} → So (a ∧ b) → So a
∧-left true p = refl

∧-right : ∀ a {b} → So (a ∧ b) → So b
∧-right true p = p

∧-intro : ∀ {a b} → So a → So b → So (a ∧ b)
∧-intro refl q = q

∨-split : ∀ a {b} → So (a ∨ b) → So a ⊎ So b
∨-split true p = inl refl
∨-split false p = inr p

∨-left : ∀ {a} b → So a → So (a ∨ b)
∨-left b refl = refl

∨-right : ∀ a {b} → So b → So (a ∨ b)
∨-right true p = refl
∨-right false p = p

⇒-elim : ∀ {a b} → So (a ⇒ b) → So a → So b
⇒-elim p refl = p

not-elim : ∀ {a} → So (not a) → ¬ So a
not-elim () refl

not-intro : ∀ a → ¬ So a → So (not a)
not-intro true f = ⊥-elim (f refl)
not-intro false f = refl

not-false : ∀ a → So (not a) → a ≡ false
not-false false p = refl

clash : ∀ {a} → So a → a ≡ false → A
clash refl ()

-- Splits on a test and remembers how it came out.
decide : ∀ a → So a ⊎ a ≡ false
decide true = inl refl
decide false = inr refl

So-ext : ∀ {a b} → (So a → So b) → (So b → So a) → a ≡ b
So-ext {true} f g = sym (f refl)
So-ext {false} {true} f g = g refl
So-ext {false} {false} f g = refl
