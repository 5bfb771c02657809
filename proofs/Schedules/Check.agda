{-# OPTIONS --safe #-}

-- Tests the laws of a graph of classes, and so proves the count and the list of deadlocks.
module Schedules.Check where

open import Prelude
open import Prelude.Evidence
open import Prelude.Map {Nat} id using (Map; empty; insert; lookup)
open import Prelude.Table using (at)
open import Schedules
import Schedules.Graph

private
  alike : Code → Code → Bool
  alike (action m x a) (action n y b) = (m == n) ∧ (a == b) ∧ (x =? y)
  alike done done = true
  alike (sequence p q) (sequence r s) = alike p r ∧ alike q s
  alike (choice p q) (choice r s) = alike p r ∧ alike q s
  alike (parallel p q) (parallel r s) = alike p r ∧ alike q s
  alike _ _ = false

  alike-sound : ∀ p q → So (alike p q) → p ≡ q
  alike-both : ∀ (f : Code → Code → Code) p q r s → So (alike p r ∧ alike q s) → f p q ≡ f r s
  alike-both f p q r s ok =
    cong₂ f (alike-sound p r (∧-left (alike p r) ok)) (alike-sound q s (∧-right (alike p r) ok))
  alike-sound (action m x a) (action n y b) ok with ∧-split (m == n) ok
  ... | first , rest with ==-sound m n first | ==-sound a b (∧-left (a == b) rest)
                        | =?-sound x y (∧-right (a == b) rest)
  ...   | refl | refl | refl = refl
  alike-sound done done ok = refl
  alike-sound (sequence p q) (sequence r s) = alike-both sequence p q r s
  alike-sound (choice p q) (choice r s) = alike-both choice p q r s
  alike-sound (parallel p q) (parallel r s) = alike-both parallel p q r s

  sameState : (s t : State) → Maybe (s ≡ t)
  sameState (p , free) (q , other) = do
    ok ← require (alike p q)
    e ← requireEqual free other
    just (cong₂ _,_ (alike-sound p q ok) e)

  distinct : {A : Set} {{_ : Eq A}} (xs : List A) → Maybe (Pairwise _≢_ xs)
  distinct xs = forEachPair xs λ x y → require (not (x =? y)) >>= λ ok → just (=?-differ x y ok)

  among : {A : Set} {{_ : Eq A}} (xs ys : List A) → Maybe (All (_∈ ys) xs)
  among xs ys = forEach xs λ x → require (x ∈? ys) >>= λ ok → just (∈?-sound x ys ok)

-- An edge that closes a square names the opposite corner, and the action that leads here from it.
record Edge : Set where
  no-eta-equality
  pattern
  constructor edge
  field label target rank corner side : Nat

-- The steps are kept, so that they are computed once.
record Node : Set where
  no-eta-equality
  pattern
  constructor vertex
  field
    state : State
    moves : List (Nat × State)
    faithful : steps state ≡ moves
    history : List Nat
    parent : Nat
    edges : List Edge

open Edge
open Node

private
  fresh : State → List Nat → Nat → List Edge → Node
  fresh s = vertex s (steps s) refl

  nowhere : Node
  nowhere = fresh (done , []) [] 0 []

  readEdges : List Nat → List Edge
  readEdges (a ∷ m ∷ r ∷ j ∷ b ∷ rest) = edge a m r j b ∷ readEdges rest
  readEdges _ = []

  stepWith : Nat → List (Nat × State) → State
  stepWith a [] = done , []
  stepWith a ((b , t) ∷ rest) = if a == b then t else stepWith a rest

  below : Node → Nat → Nat → List Edge → Node
  below above j a = fresh (stepWith a (moves above)) (a ∷ history above) j

  -- A row has a node's parent, the action that leads here from it, and five numbers for each edge.
  grow : Nat → Map Node → List (List Nat) → Map Node
  grow k table ((j ∷ a ∷ rest) ∷ more) =
    grow (k + 1) (insert k (below (fromMaybe nowhere (lookup j table)) j a (readEdges rest)) table) more
  grow _ table _ = table

  graph : Program → List (List Nat) → Map Node
  graph p [] = empty
  graph p (first ∷ more) = grow 1 (insert 0 (fresh (start p) [] 0 (readEdges (drop 2 first))) empty) more

  edgeWith : Nat → List Edge → Edge
  edgeWith a [] = edge 0 0 0 0 0
  edgeWith a (e ∷ rest) = if a == label e then e else edgeWith a rest

module Test (p : Program) (count : Nat) (table : Map Node) where

  node : Nat → Node
  node k = fromMaybe nowhere (lookup k table)

  edgeAt : Nat → Nat → Edge
  edgeAt k a = edgeWith a (edges (node k))

  after order : Nat → Nat → Nat
  after k a = target (edgeAt k a)
  order k a = rank (edgeAt k a)

  open Schedules.Graph p (upTo count) (state ∘ node) (history ∘ node) after order public

  known : ∀ k → Maybe (k ∈ upTo count)
  known k = require (k <ᵇ count) >>= λ ok → just (∈-upTo (<ᵇ-sound k count ok))

  less : ∀ m n → Maybe (m < n)
  less m n = require (m <ᵇ n) >>= λ ok → just (<ᵇ-sound m n ok)

  offered : Nat → Nat → Bool
  offered k a = any (λ move → fst move == a) (moves (node k))

  listed : ∀ k {move} → move ∈ steps (state (node k)) → move ∈ moves (node k)
  listed k {move} = subst (move ∈_) (faithful (node k))

  offered-complete : ∀ k a → Offers k a → So (offered k a)
  offered-complete k a (_ , step) = any-complete (λ move → fst move == a) (listed k step) (==-refl a)

  offer : ∀ k a → Maybe (Offers k a)
  offer k a = require (offered k a) >>= λ ok →
    let (b , t) , i , e = any-sound (λ move → fst move == a) (moves (node k)) ok
    in just (t , subst (λ c → Step (state (node k)) c t) (==-sound b a e)
      (subst ((b , t) ∈_) (sym (faithful (node k))) i))

  isChild : ∀ k j a → Maybe (Rooted k)
  isChild k j a = do
    i ← known j
    step ← offer j a
    arrives ← requireEqual (after j a) k
    extends ← requireEqual (history (node k)) (a ∷ history (node j))
    just (child i step arrives extends)

  isRooted : history (node 0) ≡ [] → ∀ k → Maybe (Rooted k)
  isRooted e zero = just (root refl e)
  isRooted _ k = isChild k (parent (node k)) (at 0 (history (node k)) 0)

  closesSquare : ∀ k a j b → Maybe (Justified k a)
  closesSquare k a j b = do
    i ← known j
    arrives ← requireEqual (after j b) k
    jb ← offer j b
    ja ← offer j a
    jab ← offer (after j a) b
    first ← less (order j b) (order k a)
    second ← less (order j a) (order k a)
    third ← less (order (after j a) b) (order k a)
    just (square i arrives jb ja jab first second third)

  isJustified : ∀ k a → Maybe (Justified k a)
  isJustified k a =
    (requireEqual (history (node (after k a))) (a ∷ history (node k)) >>= λ e → just (tree e))
      orElse closesSquare k a (corner (edgeAt k a)) (side (edgeAt k a))

  -- Of two nodes and the actions that lead to them from a third.
  meet : Nat → Nat → Nat → Nat → Bool
  meet m a n b = (offered m b ∧ offered n a) ⇒ (after m b == after n a)

  Lawful : Nat → Nat × State → Set
  Lawful k (a , t) = after k a ∈ upTo count × state (node (after k a)) ≡ t × Justified k a
    × All (λ move → So (meet (after k a) a (after k (fst move)) (fst move))) (moves (node k))

  isLawful : ∀ k move → Maybe (Lawful k move)
  isLawful k (a , t) = do
    i ← known (after k a)
    e ← sameState (state (node (after k a))) t
    why ← isJustified k a
    squares ← forEach (moves (node k)) λ move →
      require (meet (after k a) a (after k (fst move)) (fst move))
    just (i , e , why , λ {move} → squares {move})

  laws : Maybe Laws
  laws = do
    zero-known ← known 0
    starts ← sameState (state (node 0)) (start p)
    no-history ← requireEqual (history (node 0)) []
    rooted ← forEach (upTo count) (isRooted no-history)
    lawful ← forEach {P = λ k → All (Lawful k) (moves (node k))} (upTo count) λ k →
      forEach (moves (node k)) (isLawful k)
    just record
      { has-start = zero-known
      ; starts = starts
      ; no-history = no-history
      ; rooted = rooted
      ; closed = λ {k} i step → let inside , e , _ = lawful i (listed k step) in inside , e
      ; justified = λ {k} i (_ , step) → fst (snd (snd (lawful i (listed k step))))
      ; commutes = λ {k} {a} {b} i (_ , first) (_ , second) ab ba → ==-sound _ _
          (⇒-elim (snd (snd (snd (lawful i (listed k first)))) (listed k second))
            (∧-intro (offered-complete (after k a) b ab) (offered-complete (after k b) a ba)))
      }

  countIs : Laws → ∀ claimed → Maybe (Classes p claimed)
  countIs hold claimed = tested finals refl
    where
    tested : ∀ ks → finals ≡ ks → Maybe (Classes p claimed)
    tested ks e = do
      apart ← distinct ks
      counted ← requireEqual (length ks) claimed
      just (classes hold (subst (Pairwise _≢_) (sym e) apart) (trans (cong length e) counted))

  deadlocksAre : Laws → ∀ claimed → Maybe (Deadlocks p claimed)
  deadlocksAre hold claimed = tested deadlocks refl
    where
    tested : ∀ found → deadlocks ≡ found → Maybe (Deadlocks p claimed)
    tested found e = do
      apart ← distinct claimed
      sound ← among claimed found
      complete ← among found claimed
      just (apart , λ place →
        (λ i → deadlock-sound hold (subst (place ∈_) (sym e) (sound i)))
          , (λ stops → complete (subst (place ∈_) e (deadlock-complete hold stops))))

-- The witness has a row for each node of the graph of classes.
checkClasses : ∀ p count → List (List Nat) → Maybe (Classes p count)
checkClasses p count witness = run (length witness) (graph p witness)
  where
  run : Nat → Map Node → Maybe (Classes p count)
  run nodes table = Test.laws p nodes table >>= λ hold → Test.countIs p nodes table hold count

checkAll : ∀ p count listed → List (List Nat) → Maybe (Classes p count × Deadlocks p listed)
checkAll p count listed witness = run (length witness) (graph p witness)
  where
  run : Nat → Map Node → Maybe (Classes p count × Deadlocks p listed)
  run nodes table = do
    hold ← Test.laws p nodes table
    counted ← Test.countIs p nodes table hold count
    exact ← Test.deadlocksAre p nodes table hold listed
    just (counted , exact)
