{-# OPTIONS --safe #-}

open import Prelude

-- A set that holds the initial state, and that no step leaves, holds all that is reachable.
module Shapes.ClosedSet {State : Set} (Step : State → State → Set) where

infixr 5 _▸_

data Reaches : State → State → Set where
  arrived : ∀ {s} → Reaches s s
  _▸_ : ∀ {s t u} → Step s t → Reaches t u → Reaches s u

Closed : (State → Set) → Set
Closed Inside = ∀ {s t} → Inside s → Step s t → Inside t

closed-reaches : ∀ {Inside s t} → Closed Inside → Inside s → Reaches s t → Inside t
closed-reaches closed inside arrived = inside
closed-reaches closed inside (step ▸ rest) = closed-reaches closed (closed inside step) rest

-- The test, for a listed set. The hash only makes it fast.
module Listed
  {{_ : Eq State}} (hash : State → Nat)
  (successors : State → List State)
  (successors-complete : ∀ {s t} → Step s t → t ∈ successors s)
  where

  open import Prelude.Map hash

  index : List State → Map ⊤
  index states = fromList (map (_, tt) states)

  has : Map ⊤ → State → Bool
  has table s = maybe false (λ _ → true) (lookup s table)

  has-sound : ∀ states s → So (has (index states) s) → s ∈ states
  has-sound states s ok with lookup s (index states) in found
  ... | just _ =
    let t , i , e = ∈-map-split (_, tt) states (fromList-sound s _ found)
    in subst (_∈ states) (sym (cong fst e)) i

  closedIn : Map ⊤ → State → List State → Bool
  closedIn table start states = has table start ∧ all (all (has table) ∘ successors) states

  covers : State → List State → Bool
  covers start states = closedIn (index states) start states

  covers-sound : ∀ start states → So (covers start states) → ∀ {s} → Reaches start s → s ∈ states
  covers-sound start states ok = closed-reaches closed (has-sound states start (∧-left _ ok))
    where
    closed : Closed (_∈ states)
    closed {s} {t} i step = has-sound states t (all-sound _ (successors s)
      (all-sound _ states (∧-right (has (index states) start) ok) i) (successors-complete step))
