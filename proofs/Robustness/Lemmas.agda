{-# OPTIONS --safe #-}

-- Small facts about numbers and lists that the proofs of robustness share.
module Robustness.Lemmas where

open import Prelude

private variable
  A B : Set
  l m n : Nat

by-cases : {C : Set} → A ⊎ B → (A → C) → (B → C) → C
by-cases (inl a) f g = f a
by-cases (inr b) f g = g b

equal-or-not : (m n : Nat) → m ≡ n ⊎ m ≢ n
equal-or-not m n with m == n in test
... | true = inl (==-sound m n test)
... | false = inr λ same → clash (=?-complete same) test

below-or-not : ∀ m n → m < n ⊎ n ≤ m
below-or-not m n with m <ᵇ n in test
... | true = inl (<ᵇ-sound m n test)
... | false = inr (<ᵇ-false m n test)

below-or-equal : m ≤ n → m < n ⊎ m ≡ n
below-or-equal {n = zero} z≤n = inr refl
below-or-equal {n = suc n} z≤n = inl (s≤s z≤n)
below-or-equal (s≤s p) = by-cases (below-or-equal p) (inl ∘ s≤s) (inr ∘ cong suc)

earlier-or-last : m < suc n → m < n ⊎ m ≡ n
earlier-or-last p = below-or-equal (≤-pred p)

equal⇒≤ : m ≡ n → m ≤ n
equal⇒≤ refl = ≤-refl

squeezed : m ≤ n → n ≤ m → m ≡ n
squeezed z≤n z≤n = refl
squeezed (s≤s p) (s≤s q) = cong suc (squeezed p q)

≤-<-chain : l ≤ m → m < n → l < n
≤-<-chain p q = ≤-trans (s≤s p) q

opposed : m < n → n ≤ m → A
opposed p q = ⊥-elim (<-irrefl (≤-trans p q))

not-below : ¬ m < n → n ≤ m
not-below {m} {n} no = by-cases (below-or-not m n) (⊥-elim ∘ no) id

not-above : ¬ n ≤ m → m < n
not-above {n} {m} no = by-cases (below-or-not m n) id (⊥-elim ∘ no)

-- Induction from one time up to a later one.
persists : (P : Nat → Set) → P m → (∀ {k} → m ≤ k → k < n → P k → P (suc k)) → m ≤ n → P n
persists {n = zero} P first next z≤n = first
persists {n = suc n} P first next bound with below-or-equal bound
... | inr refl = first
... | inl (s≤s less) = next less ≤-refl (persists P first (λ p q → next p (≤-step q)) less)

⇒-by : ∀ a {b} → (So a → So b) → So (a ⇒ b)
⇒-by true f = f refl
⇒-by false f = refl

if-intro : ∀ {b} {x : A} {xs ys} → So b → x ∈ xs → x ∈ (if b then xs else ys)
if-intro refl i = i

if-true : ∀ {b} {x y : A} → So b → (if b then x else y) ≡ x
if-true refl = refl

if-false : ∀ b {x y : A} → ¬ So b → (if b then x else y) ≡ y
if-false true no = ⊥-elim (no refl)
if-false false _ = refl
