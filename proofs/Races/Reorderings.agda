{-# OPTIONS --safe #-}

open import Prelude
open import Races

-- Tests a reordering by the definition, and says what follows of a correct one.
module Races.Reorderings (steps : List Step) where

open Definitions steps
open import Races.Witness using (test; known; the)
open import Prelude.Map id

private variable
  m n : Nat
  x y : Step

inTurn : List Nat → Reordering
inTurn run = timed (fromList (zip run (upTo (length run))))
  where
  timed : Map Nat → Reordering
  timed times =
    record { runs = λ n → known (lookup n times) ; time = λ n → fromMaybe 0 (lookup n times) }

-- Most events of such a run lie in a prefix of the log, where nothing has to be looked up.
inLogOrder : List Nat → Reordering
inLogOrder run = after (prefix 0 run) (inTurn run)
  where
  prefix : Nat → List Nat → Nat
  prefix n [] = n
  prefix n (m ∷ rest) = if m == n then prefix (1 + n) rest else n

  after : Nat → Reordering → Reordering
  after start ρ = record { runs = λ n → n <ᵇ start ∨ runs ρ n ; time = id }

related? : ∀ relation m n → Maybe (Related relation m n)
related? relation m n = test (any from steps) >>= λ ok → just (sound ok)
  where
  to : Step → Step → Bool
  to x y = number y == n ∧ relation x y

  from : Step → Bool
  from x = number x == m ∧ any (to x) steps

  sound : So (any from steps) → Related relation m n
  sound ok =
    let x , i , p = any-sound from steps ok
        y , j , q = any-sound (to x) steps (∧-right (number x == m) p)
    in subst (λ k → Related relation k n) (==-sound _ _ (∧-left (number x == m) p))
         (subst (Related relation (number x)) (==-sound _ _ (∧-left (number y == n) q))
           (related i j (∧-right (number y == n) q)))

leavesNext? : ∀ m n ρ → Maybe (LeavesNext m n ρ)
leavesNext? m n ρ = do
  first ← next? m
  second ← next? n
  ordered ← test (always ρ (inOrder ρ))
  reading ← test (always ρ (sameWrite ρ))
  locking ← test (always ρ (oneHolder ρ))
  just ((ordered , reading , locking) , first , second)
  where
  next? : ∀ k → Maybe (Next ρ k)
  next? k = test (not (runs ρ k)) >>= λ p → test (allBefore k (runs ρ)) >>= λ q → just (p , q)

canRace? : ∀ m n → Reordering → Maybe (CanRace m n)
canRace? m n ρ = related? conflict m n >>= λ p → leavesNext? m n ρ >>= λ q → just (p , ρ , q)

canRace-sound : ∀ m n run → So (known (canRace? m n (inTurn run))) → CanRace m n
canRace-sound m n run = the (canRace? m n (inTurn run))

always-elim : ∀ ρ t → So (always ρ t) → x ∈ steps → y ∈ steps → So (runs ρ (number y)) → So (t x y)
always-elim ρ t ok i j running = all-sound _ steps (⇒-elim (all-sound _ steps ok j) running) i

allBefore-elim : ∀ t → So (allBefore n t) → Related threadOrder m n → So (t m)
allBefore-elim t ok (related {y = y} i j p) =
  ⇒-elim (all-sound _ steps (⇒-elim (all-sound _ steps ok j) (==-refl (number y))) i) p

-- What an event needs has run before it.
needed : ∀ ρ → Correct ρ → Related (λ x y → threadOrder x y ∨ readsFrom x y) m n →
  So (runs ρ n) → So (before ρ m n)
needed ρ correct (related i j p) running =
  ⇒-elim (always-elim ρ (inOrder ρ) (fst correct) i j running) p
