{-# OPTIONS --safe #-}

open import Prelude
open import Races

-- A case tree of cycles shows that no correct reordering leaves two events next.
module Races.Refutation (steps : List Step) (first second : Nat) where

open Definitions steps
open import Races.Witness renaming (otherWrite to anotherWrite)
open import Races.Reorderings steps

private
  -- An event, or the end of the reordering.
  Node Fact : Set
  Node = Maybe Nat
  Fact = Node × Node

  module _ (ρ : Reordering) where
    Runs : Node → Set
    Runs nothing = ⊤
    Runs (just n) = So (runs ρ n)

    Before : Node → Node → Set
    Before nothing _ = ⊥
    Before (just m) nothing = So (runs ρ m)
    Before (just m) (just n) = So (before ρ m n)

    Precedes : Fact → Set
    Precedes (a , b) = Runs b → Before a b

    ran : ∀ a b → Before a b → Runs a
    ran (just m) nothing p = p
    ran (just m) (just n) p = ∧-left (runs ρ m) p

    sooner : ∀ m n → So (before ρ m n) → time ρ m < time ρ n
    sooner m n p = <ᵇ-sound _ _ (∧-right (runs ρ m) p)

    transitive : ∀ a b c → Before a b → Before b c → Before a c
    transitive (just l) b nothing p _ = ran (just l) b p
    transitive (just l) (just m) (just n) p q =
      ∧-intro (∧-left (runs ρ l) p) (<ᵇ-complete (<-trans (sooner l m p) (sooner m n q)))

    irreflexive : ∀ a → ¬ Before a a
    irreflexive (just m) p = <-irrefl (sooner m m p)

  -- What holds of every reordering that would make the race, and meets the assumptions.
  Under : List Fact → (Reordering → Set) → Set
  Under assumed P = ∀ ρ → LeavesNext first second ρ → All (Precedes ρ) assumed → P ρ

  either : {A : Set} → Maybe A → Maybe A → Maybe A
  either one other = maybe other just one

  given? : ∀ a b → Maybe (∀ ρ → LeavesNext first second ρ → Precedes ρ (a , b))
  given? (just m) (just n) = related? _ m n >>= λ p → just λ ρ race → needed ρ (fst race) p
  given? (just m) nothing = either
    (related? threadOrder m first >>= λ p →
      just λ ρ (_ , next , _) _ → allBefore-elim (runs ρ) (snd next) p)
    (related? threadOrder m second >>= λ p →
      just λ ρ (_ , _ , next) _ → allBefore-elim (runs ρ) (snd next) p)
  given? nothing (just n) = either
    (test (first == n) >>= λ p →
      just λ ρ (_ , next , _) →
        subst (λ k → ¬ So (runs ρ k)) (==-sound _ _ p) (not-elim (fst next)))
    (test (second == n) >>= λ p →
      just λ ρ (_ , _ , next) →
        subst (λ k → ¬ So (runs ρ k)) (==-sound _ _ p) (not-elim (fst next)))
  given? nothing nothing = nothing

  edge? : ∀ assumed a b → Maybe (Under assumed λ ρ → Precedes ρ (a , b))
  edge? assumed a b = either
    (test ((a , b) ∈? assumed) >>= λ p → just λ _ _ hold → hold (∈?-sound (a , b) assumed p))
    (given? a b >>= λ p → just λ ρ race _ → p ρ race)

  -- The first node of a path to the end runs, and runs before all others on it.
  path? : ∀ assumed a rest → Maybe (Under assumed λ ρ → Runs ρ a × All (Before ρ a) rest)
  path? assumed nothing [] = just λ _ _ _ → tt , λ ()
  path? assumed (just _) [] = nothing
  path? assumed a (b ∷ rest) = do
    edge ← edge? assumed a b
    onward ← path? assumed b rest
    just λ ρ race hold →
      let p = edge ρ race hold (fst (onward ρ race hold))
      in ran ρ a b p , λ where
        here → p
        {c} (there i) → transitive ρ a b c p (snd (onward ρ race hold) i)

  cycle? : ∀ assumed → List Node → Maybe (Under assumed λ _ → ⊥)
  cycle? assumed [] = nothing
  cycle? assumed (a ∷ rest) = do
    again ← test (a ∈? rest)
    path ← path? assumed a rest
    just λ ρ race hold → irreflexive ρ a (snd (path ρ race hold) (∈?-sound a rest again))

  -- The cases of a split, with the proof that one of them holds.
  Split : Set
  Split = Σ (List Fact) λ cases → ∀ ρ → Correct ρ → Any (Precedes ρ) cases

  stepAt : Nat → Maybe (Σ Step (_∈ steps))
  stepAt n with steps ! n in found
  ... | just x = just (x , ∈-! steps n found)
  ... | nothing = nothing

  sections : ∀ x y → x ∈ steps → y ∈ steps → So (exclude x y) → Split
  sections x y i j excluding = cases , covered
    where
    cases = (release x , just (number y)) ∷ (release y , just (number x)) ∷ []

    ended : ∀ ρ a n → So (maybe false (λ m → before ρ m n) a) → Precedes ρ (a , just n)
    ended ρ (just m) n p _ = p

    covered : ∀ ρ → Correct ρ → Any (Precedes ρ) cases
    covered ρ (_ , _ , locking) with decide (runs ρ (number y)) | decide (runs ρ (number x))
    ... | inr idle | _ = _ , here , λ p → clash p idle
    ... | inl _ | inr idle = _ , there here , λ p → clash p idle
    ... | inl p | inl q with ∨-split (endsBefore ρ x y)
          (⇒-elim (always-elim ρ (oneHolder ρ) locking i j p) (∧-intro excluding q))
    ...   | inl one = _ , here , ended ρ (release x) (number y) one
    ...   | inr other = _ , there here , ended ρ (release y) (number x) other

  writing : ∀ x y → x ∈ steps → y ∈ steps → So (otherWrite x y) → Split
  writing x y i j other = cases , covered
    where
    overwritten : Maybe Nat → List Fact
    overwritten = maybe [] λ own → (just (number x) , just own) ∷ []

    cases =
      (nothing , just (number y)) ∷ (just (number y) , just (number x)) ∷ overwritten (source y)

    early : ∀ ρ own → So (maybe false (before ρ (number x)) own) →
      Any (Precedes ρ) (overwritten own)
    early ρ (just _) p = _ , here , λ _ → p

    covered : ∀ ρ → Correct ρ → Any (Precedes ρ) cases
    covered ρ (_ , reading , _) with decide (runs ρ (number y)) | decide (runs ρ (number x))
    ... | inr idle | _ = _ , here , λ p → clash p idle
    ... | inl _ | inr idle = _ , there here , λ p → clash p idle
    ... | inl p | inl q with ∨-split (before ρ (number y) (number x))
          (⇒-elim (always-elim ρ (sameWrite ρ) reading i j p) (∧-intro other q))
    ...   | inl late = _ , there here , λ _ → late
    ...   | inr soon =
      let fact , k , holds = early ρ (source y) soon in fact , there (there k) , holds

  -- A node gives the assumptions of its subtrees, of which one list holds.
  Subtrees : List Fact → Set
  Subtrees assumed = Σ (List (List Fact)) λ subtrees →
    Under assumed λ ρ → Any (All (Precedes ρ)) subtrees

  splitting : ∀ assumed → Split → Subtrees assumed
  splitting assumed (cases , covered) = map (_∷ assumed) cases , λ ρ race hold →
    let fact , i , holds = covered ρ (fst race)
    in fact ∷ assumed , ∈-map (_∷ assumed) i , λ { here → holds ; (there k) → hold k }

  node? : ∀ assumed → Case → Maybe (Subtrees assumed)
  node? assumed (cycle path) =
    cycle? assumed path >>= λ absurd → just ([] , λ ρ race hold → ⊥-elim (absurd ρ race hold))
  node? assumed (eitherSection m n) = do
    x , i ← stepAt m
    y , j ← stepAt n
    p ← test (exclude x y)
    just (splitting assumed (sections x y i j p))
  node? assumed (anotherWrite read write) = do
    x , i ← stepAt write
    y , j ← stepAt read
    p ← test (otherWrite x y)
    just (splitting assumed (writing x y i j p))

  -- The nodes, in preorder, refute every list of assumptions on the stack.
  refute? : ∀ stack → List Case → Maybe (All (λ assumed → Under assumed λ _ → ⊥) stack)
  refute? [] [] = just λ ()
  refute? (assumed ∷ stack) (node ∷ nodes) = do
    subtrees , covered ← node? assumed node
    refuted ← refute? (subtrees ++ stack) nodes
    just λ where
      here ρ race hold →
        let _ , i , holds = covered ρ race hold in refuted (∈-++-left i) ρ race holds
      (there i) → refuted (∈-++-right subtrees i)
  refute? _ _ = nothing

refutes : List Case → Bool
refutes nodes = known (refute? ([] ∷ []) nodes)

refutation-sound : ∀ nodes → So (refutes nodes) → ¬ CanRace first second
refutation-sound nodes ok (_ , ρ , race) = the (refute? ([] ∷ []) nodes) ok here ρ race λ ()
