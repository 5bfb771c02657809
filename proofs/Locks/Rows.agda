{-# OPTIONS --safe #-}

-- Numbered rows of a witness, and tests that return their proof.
module Locks.Rows where

open import Prelude
open import Prelude.Evidence
open import Prelude.Map {Nat} id

private variable A B : Set

record Rows (A : Set) : Set where
  constructor indexed
  field
    entries : List (Nat × A)
    index : Map A
    faithful : ∀ n {x} → lookup n index ≡ just x → (n , x) ∈ entries

number : Nat → List A → List (Nat × A)
number n [] = []
number n (x ∷ xs) = (n , x) ∷ number (1 + n) xs

numbered : List A → Rows A
numbered {A} xs = build (number 0 xs)
  where
  build : List (Nat × A) → Rows A
  build entries = indexed entries (fromList entries) λ n → fromList-sound n entries

rowOr : A → Rows A → Nat → A
rowOr default rows n = fromMaybe default (lookup n (Rows.index rows))

forEachRow : ∀ {P : Nat → A → Set} default rows → (∀ n → P n default) →
  (∀ n x → Maybe (P n x)) → Maybe (∀ n → P n (rowOr default rows n))
forEachRow {P = P} default (indexed entries index faithful) outside test =
  forEach {P = λ (n , x) → P n x} entries (λ (n , x) → test n x) >>= λ each → just (holds each)
  where
  holds : All (λ (n , x) → P n x) entries → ∀ n → P n (fromMaybe default (lookup n index))
  holds each n with lookup n index in found
  ... | just x = each (faithful n found)
  ... | nothing = outside n

-- As forEach, with the element as an argument that can be named.
forAll : ∀ {P : A → Set} xs → (∀ x → Maybe (P x)) → Maybe (∀ x → x ∈ xs → P x)
forAll {P = P} xs test = forEach {P = P} xs test >>= λ each → just λ _ i → each i

search : ∀ {P : A → Set} xs → (∀ x → Maybe (P x)) → Maybe (Any P xs)
search [] test = nothing
search (x ∷ xs) test with test x
... | just proof = just (x , here , proof)
... | nothing = search xs test >>= λ (y , i , proof) → just (y , there i , proof)

whenever : ∀ b → Maybe A → Maybe (So b → A)
whenever true test = test >>= λ proof → just λ _ → proof
whenever false _ = just λ ()

wheneverJust : ∀ {P : A → Set} m → (∀ x → Maybe (P x)) → Maybe (∀ x → m ≡ just x → P x)
wheneverJust (just x) test = test x >>= λ proof → just λ { _ refl → proof }
wheneverJust nothing _ = just λ _ ()

among : {{_ : Eq A}} (x : A) (xs : List A) → Maybe (x ∈ xs)
among x xs = require (x ∈? xs) >>= just ∘ ∈?-sound x xs

-- Neighbours, two at a time.
couples : List A → List (A × A)
couples (x ∷ y ∷ rest) = (x , y) ∷ couples rest
couples _ = []

position : ∀ {x : A} {xs} → x ∈ xs → ∃ λ i → xs ! i ≡ just x
position here = 0 , refl
position (there later) = let i , found = position later in suc i , found

-- What stands at a position after an update: the new element, or one that was there before.
updated : ∀ xs i j {new x : A} → update xs i new ! j ≡ just x →
  i ≡ j × new ≡ x ⊎ i ≢ j × xs ! j ≡ just x
updated (_ ∷ _) zero zero refl = inl (refl , refl)
updated (_ ∷ _) zero (suc j) found = inr ((λ ()) , found)
updated (_ ∷ _) (suc i) zero found = inr ((λ ()) , found)
updated (_ ∷ xs) (suc i) (suc j) found with updated xs i j found
... | inl (same , new) = inl (cong suc same , new)
... | inr (differ , old) = inr ((λ { refl → differ refl }) , old)
