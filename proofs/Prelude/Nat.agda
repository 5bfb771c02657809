{-# OPTIONS --safe #-}

-- Natural numbers. The tests ==, <ᵇ and ≤ᵇ and the arithmetic run on machine integers.
module Prelude.Nat where

open import Agda.Builtin.Nat public
  using (Nat; zero; suc; _+_; _-_; _*_; _==_) renaming (_<_ to _<ᵇ_)
open import Agda.Builtin.Nat using (div-helper; mod-helper)
open import Prelude.Logic
open import Prelude.Bool

infix 4 _≤ᵇ_ _≤_ _<_
infixl 7 _/_ _%_

_≤ᵇ_ : Nat → Nat → Bool
m ≤ᵇ n = m <ᵇ 1 + n

_/_ _%_ : Nat → Nat → Nat
m / zero = 0
m / suc n = div-helper 0 n m n
m % zero = m
m % suc n = mod-helper 0 n m n

max min : Nat → Nat → Nat
max m n = if m <ᵇ n then n else m
min m n = if m <ᵇ n then m else n

data _≤_ : Nat → Nat → Set where
  z≤n : ∀ {n} → zero ≤ n
  s≤s : ∀ {m n} → m ≤ n → suc m ≤ suc n

_<_ : Nat → Nat → Set
m < n = suc m ≤ n

==-sound : ∀ m n → So (m == n) → m ≡ n
==-sound zero zero p = refl
==-sound (suc m) (suc n) p = cong suc (==-sound m n p)

==-refl : ∀ n → So (n == n)
==-refl zero = refl
==-refl (suc n) = ==-refl n

==-sym : ∀ m n → (m == n) ≡ (n == m)
==-sym zero zero = refl
==-sym zero (suc n) = refl
==-sym (suc m) zero = refl
==-sym (suc m) (suc n) = ==-sym m n

<ᵇ-sound : ∀ m n → So (m <ᵇ n) → m < n
<ᵇ-sound zero (suc n) p = s≤s z≤n
<ᵇ-sound (suc m) (suc n) p = s≤s (<ᵇ-sound m n p)

<ᵇ-complete : ∀ {m n} → m < n → So (m <ᵇ n)
<ᵇ-complete (s≤s z≤n) = refl
<ᵇ-complete (s≤s (s≤s p)) = <ᵇ-complete (s≤s p)

<ᵇ-false : ∀ m n → (m <ᵇ n) ≡ false → n ≤ m
<ᵇ-false m zero p = z≤n
<ᵇ-false (suc m) (suc n) p = s≤s (<ᵇ-false m n p)

≤-pred : ∀ {m n} → suc m ≤ suc n → m ≤ n
≤-pred (s≤s p) = p

≤ᵇ-sound : ∀ m n → So (m ≤ᵇ n) → m ≤ n
≤ᵇ-sound m n p = ≤-pred (<ᵇ-sound m (suc n) p)

≤-refl : ∀ {n} → n ≤ n
≤-refl {zero} = z≤n
≤-refl {suc n} = s≤s ≤-refl

≤-trans : ∀ {l m n} → l ≤ m → m ≤ n → l ≤ n
≤-trans z≤n q = z≤n
≤-trans (s≤s p) (s≤s q) = s≤s (≤-trans p q)

≤-step : ∀ {m n} → m ≤ n → m ≤ suc n
≤-step z≤n = z≤n
≤-step (s≤s p) = s≤s (≤-step p)

<⇒≤ : ∀ {m n} → m < n → m ≤ n
<⇒≤ p = ≤-pred (≤-step p)

<-irrefl : ∀ {n} → ¬ n < n
<-irrefl (s≤s p) = <-irrefl p

<-trans : ∀ {l m n} → l < m → m < n → l < n
<-trans p q = ≤-trans p (<⇒≤ q)

≤-max-left : ∀ m n → m ≤ max m n
≤-max-left m n with m <ᵇ n in test
... | true = <⇒≤ (<ᵇ-sound m n test)
... | false = ≤-refl

≤-max-right : ∀ m n → n ≤ max m n
≤-max-right m n with m <ᵇ n in test
... | true = ≤-refl
... | false = <ᵇ-false m n test

+-zero : ∀ n → n + 0 ≡ n
+-zero zero = refl
+-zero (suc n) = cong suc (+-zero n)

+-suc : ∀ m n → m + suc n ≡ suc (m + n)
+-suc zero n = refl
+-suc (suc m) n = cong suc (+-suc m n)
