{-# OPTIONS --safe #-}

-- The witnesses of the certificate format, and where moves put each event. Nothing here has to be
-- trusted: the checkers test whatever comes out.
module Equivalence.Witness where

open import Prelude
open import Prelude.Map id

-- The event that stood at events[m] is moved left to position to[m]. The others keep their order.
data Moves : Set where
  moves : (events to : List Nat) → Moves

data Side : Set where
  onLeft onRight : Side

-- The positions of two events on the left and on the right.
data Conflict : Set where
  opposite : (firstLeft firstRight secondLeft secondRight : Nat) → Conflict

-- A list of classes has one number for each context, and 0 for a context that no word reaches.
data Witness : Set where
  rewriting : Moves → Witness
  surplus : Side → (event : Nat) → Witness
  conflict : Conflict → Witness
  normalForms : (classes : List Nat) (left right : Moves) → Conflict → (context : Nat) → Witness

data RelationWitness : Set where
  theorem : RelationWitness
  classes : List Nat → RelationWitness
  inconsistency : (prefix : List Nat) (a b : Nat) (suffix : List Nat) (c d : Nat) → RelationWitness
  incoherence : (condition : Nat) (prefix : List Nat) (a b c : Nat) → RelationWitness

-- That there is no renaming. A split has the event of each image, with its subtree.
data Cases : Set where
  leaf : (rounds : Nat) → Cases
  split : (rounds event : Nat) → List (Nat × Cases) → Cases

-- Each element passes the test with its own witness.
allWith : {A W : Set} → (A → W → Bool) → List A → List W → Bool
allWith test [] _ = true
allWith test (_ ∷ _) [] = false
allWith test (x ∷ xs) (y ∷ ys) = test x y ∧ allWith test xs ys

allWith-sound : {A W : Set} {P : A → Set} {test : A → W → Bool} → (∀ x y → So (test x y) → P x) →
  ∀ xs ys → So (allWith test xs ys) → All P xs
allWith-sound {test = test} sound (x ∷ _) (y ∷ _) ok here = sound x y (∧-left (test x y) ok)
allWith-sound {test = test} sound (x ∷ xs) (y ∷ ys) ok (there i) =
  allWith-sound sound xs ys (∧-right (test x y) ok) i

increasingBelow : Nat → List Nat → Bool
increasingBelow bound [] = true
increasingBelow bound (n ∷ rest) = n <ᵇ fromMaybe bound (rest ! 0) ∧ increasingBelow bound rest

private
  without : List Nat → List Nat → List Nat
  without [] _ = []
  without ps [] = ps
  without (p ∷ ps) (t ∷ ts) = if p == t then without ps ts else p ∷ without ps (t ∷ ts)

  cons : Nat → Maybe (List Nat) → Maybe (List Nat)
  cons p rest = rest >>= λ ps → just (p ∷ ps)

  -- A moved event has to end before the latest position so far, or else it passes nothing.
  assign : Map Nat → (events free : List Nat) (latest : Nat) → Maybe (List Nat)
  assign moved [] _ _ = just []
  assign moved (e ∷ es) free latest with lookup e moved | free
  ... | just p | ps = if p <ᵇ latest then cons p (assign moved es ps latest) else nothing
  ... | nothing | p ∷ ps = cons p (assign moved es ps p)
  ... | nothing | [] = nothing

-- The final position of each event, if the moves are well formed.
positions : (size : Nat) → Moves → Maybe (List Nat)
positions size (moves events to) =
  if length events == length to ∧ increasingBelow size to
  then assign (fromList (zip events to)) (upTo size) (without (upTo size) to) 0
  else nothing
