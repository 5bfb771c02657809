{-# OPTIONS --safe #-}

open import Prelude

-- The infinite sequence that begins with a stem, and then repeats a cycle that is not empty.
module Shapes.Lasso {A : Set} (head : A) (tail : List A) where

open import Prelude.Eventually

cycle : List A
cycle = head ∷ tail

unroll : (stem : List A) → Nat → A
unroll (x ∷ _) zero = x
unroll (_ ∷ stem) (suc n) = unroll stem n
unroll [] zero = head
unroll [] (suc n) = unroll tail n

-- Each element is linked to the next, and the last to the head of the cycle.
Linked : (A → A → Set) → List A → Set
Linked Link [] = ⊤
Linked Link (x ∷ stem) = Link x (unroll stem 0) × Linked Link stem

unroll-linked : ∀ {Link} stem → Linked Link stem → Linked Link cycle →
  ∀ n → Link (unroll stem n) (unroll stem (suc n))
unroll-linked (_ ∷ _) (link , _) _ zero = link
unroll-linked (_ ∷ stem) (_ , rest) round (suc n) = unroll-linked stem rest round n
unroll-linked [] _ (link , _) zero = link
unroll-linked [] _ round (suc n) = unroll-linked tail (snd round) round n

private
  stays : ∀ stem → All (_∈ cycle) stem → ∀ n → unroll stem n ∈ cycle
  stays (_ ∷ _) inside zero = inside here
  stays (_ ∷ stem) inside (suc n) = stays stem (inside ∘ there) n
  stays [] _ zero = here
  stays [] _ (suc n) = stays tail there n

  inStem : ∀ {x stem} → x ∈ stem → ∃ λ n → unroll stem n ≡ x
  inStem here = 0 , refl
  inStem (there i) = let n , found = inStem i in suc n , found

  comesRound : ∀ {x} → x ∈ cycle → ∀ stem start → ∃ λ n → start ≤ n × unroll stem n ≡ x
  comesRound i (_ ∷ stem) zero = let n , _ , found = comesRound i stem zero in suc n , z≤n , found
  comesRound i (_ ∷ stem) (suc start) =
    let n , late , found = comesRound i stem start in suc n , s≤s late , found
  comesRound here [] zero = 0 , z≤n , refl
  comesRound (there i) [] zero = let n , found = inStem i in suc n , z≤n , found
  comesRound i [] (suc start) =
    let n , late , found = comesRound i tail start in suc n , s≤s late , found

inCycle : ∀ stem → Eventually λ n → unroll stem n ∈ cycle
inCycle [] = 0 , λ n _ → stays [] (λ ()) n
inCycle (_ ∷ stem) =
  let start , inside = inCycle stem in suc start , λ { (suc n) (s≤s late) → inside n late }

eventually : ∀ {P : A → Set} stem → (∀ x → x ∈ cycle → P x) → Eventually λ n → P (unroll stem n)
eventually stem each = eventually-map (λ _ → each _) (inCycle stem)

-- A request that recurs is in the cycle, and a response in the cycle recurs.
responds : ∀ {P Q : A → Set} stem → (∀ x → x ∈ cycle → P x → Any Q cycle) →
  Recurs (λ n → P (unroll stem n)) → Recurs (λ n → Q (unroll stem n))
responds {P} {Q} stem answered recurs (start , never) =
  recurs (eventually {λ x → ¬ P x} stem λ x i asked →
    let y , j , answer = answered x i asked
        n , late , found = comesRound j stem start
    in never n late (subst Q (sym found) answer))
