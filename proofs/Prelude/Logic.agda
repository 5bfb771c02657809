{-# OPTIONS --safe #-}

-- Connectives, equality and optional values.
module Prelude.Logic where

open import Agda.Builtin.Equality public
open import Agda.Builtin.Maybe public
open import Agda.Builtin.Sigma public
open import Agda.Builtin.String public using (String)
open import Agda.Builtin.Unit public

private variable A B C : Set

infix 3 ¬_
infixr 2 _×_
infixr 1 _⊎_ _>>=_
infix 0 _⇔_ case_of_
infix 4 _≢_
infixr 9 _∘_

data ⊥ : Set where

⊥-elim : ⊥ → A
⊥-elim ()

¬_ : Set → Set
¬ A = A → ⊥

_×_ : Set → Set → Set
A × B = Σ A λ _ → B

∃ : (A → Set) → Set
∃ = Σ _

data _⊎_ (A B : Set) : Set where
  inl : A → A ⊎ B
  inr : B → A ⊎ B

_⇔_ : Set → Set → Set
A ⇔ B = (A → B) × (B → A)

id : A → A
id x = x

_∘_ : ∀ {ℓ} {C : Set ℓ} → (B → C) → (A → B) → A → C
(g ∘ f) x = g (f x)

case_of_ : A → (A → B) → B
case x of f = f x

_≢_ : A → A → Set
x ≢ y = ¬ x ≡ y

sym : {x y : A} → x ≡ y → y ≡ x
sym refl = refl

trans : {x y z : A} → x ≡ y → y ≡ z → x ≡ z
trans refl q = q

cong : (f : A → B) {x y : A} → x ≡ y → f x ≡ f y
cong f refl = refl

cong₂ : (f : A → B → C) {x y : A} {u v : B} → x ≡ y → u ≡ v → f x u ≡ f y v
cong₂ f refl refl = refl

subst : (P : A → Set) {x y : A} → x ≡ y → P x → P y
subst P refl p = p

_>>=_ : Maybe A → (A → Maybe B) → Maybe B
nothing >>= f = nothing
just x >>= f = f x

maybe : B → (A → B) → Maybe A → B
maybe fallback f nothing = fallback
maybe fallback f (just x) = f x

fromMaybe : A → Maybe A → A
fromMaybe fallback = maybe fallback id

just-injective : {x y : A} → just x ≡ just y → x ≡ y
just-injective refl = refl
