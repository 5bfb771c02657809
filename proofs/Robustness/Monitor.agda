{-# OPTIONS --safe #-}

open import Prelude
open import Robustness

-- Interleavings, with no buffers, and a monitor that watches one store as if it were still in its
-- buffer. There are finitely many states if the interleavings have finitely many.
module Robustness.Monitor (p : Program) (fences : List Place) where

open import Robustness.Actions
open import Robustness.Tables
open Program p
open Threads p fences
open Action

-- Locked sections are interleaved too, since happens-before does not keep them together. But a
-- section reserves each address that it accesses. It loses the reservation when another thread
-- stores there, and then cannot access that address again.
Reservation : Set
Reservation = Nat × Word × Bool

record Sections : Set where
  constructor sections
  field
    inside : List Nat
    reserved : List Reservation

module _ (t : Nat) (a : Action) (s : Sections) where
  open Sections s

  keepsReservations : Bool
  keepsReservations = isAccess (kind a) ⇒ not ((t , target a , true) ∈? reserved)

  reserve : List Reservation → List Reservation
  reserve list =
    if t ∈? inside then include (λ (u , at , _) → u + 1024 * at) (t , target a , false) list else list

  lose : Reservation → Reservation
  lose (u , at , lost) = u , at , (lost ∨ at == target a ∧ not (t == u))

  sectionsAfter : Kind → Sections
  sectionsAfter quiet = s
  sectionsAfter loading = sections inside (reserve reserved)
  sectionsAfter storing = sections inside (reserve (map lose reserved))
  sectionsAfter locking = sections (addIf true t inside) reserved
  sectionsAfter unlocking =
    sections (filter (λ u → not (t == u)) inside) (filter (λ (u , _) → not (t == u)) reserved)

-- An access is reached if the watched store is, or happens before, it. A store is late if it
-- cannot reach memory before the watched one.
record Watch : Set where
  constructor watch
  field
    watched : Word -- the address of the watched store
    reached : List Nat -- threads with a reached access
    written : List Word -- addresses with a reached store
    accessed : List Word -- addresses with a reached access
    waiting : List Nat -- threads with a late store
    shadowed : List Nat -- threads with a late store to the watched address
    delayed : Table (Maybe Nat) -- the thread of the last store to an address, if that is late

delayer : Watch → Word → Maybe Nat
delayer w = get (λ _ → nothing) (Watch.delayed w)

unmarked : Word → Watch
unmarked address = watch address [] [] [] [] [] []

module _ (t : Nat) (a : Action) (w : Watch) where
  open Watch w

  -- The access goes to the watched address, ahead of the store that happens before it: a cycle.
  overtakes : Bool
  overtakes = isAccess (kind a) ∧ target a == watched ∧ t ∈? reached ∧ not (t ∈? shadowed) ∧
    (t ∈? waiting ⇒ not (waits a) ∧ not (isStoring (kind a) ∧ isTso model))

  module _ (isWatched : Bool) where
    isReached isLate : Bool
    isReached = isWatched ∨ t ∈? reached ∨ target a ∈? (if isLoad (kind a) then written else accessed)
    isLate = isStoring (kind a) ∧
      (isWatched ∨ not (delayer w (target a) =? nothing) ∨ isTso model ∧ t ∈? waiting)

    -- The action is possible while the late stores are still in their buffers.
    leavesBuffered : Sections → Bool
    leavesBuffered s = (waits a ⇒ not (t ∈? waiting)) ∧
      (isLoad (kind a) ⇒ maybe true (_== t) (delayer w (target a))) ∧
      (isLate ⇒ not (t ∈? Sections.inside s))

    marked : Watch
    marked = watch watched
      (addIf (isAccess (kind a) ∧ isReached) t reached)
      (addIf (isStoring (kind a) ∧ isReached) (target a) written)
      (addIf (isAccess (kind a) ∧ isReached) (target a) accessed)
      (addIf isLate t waiting)
      (addIf (isLate ∧ target a == watched) t shadowed)
      (setIf (λ _ → nothing) (isStoring (kind a)) (target a)
        (if isLate then just t else nothing) delayed)

watchesAfter : Nat → Action → Sections → Maybe Watch → List (Maybe Watch)
watchesAfter t a s nothing = nothing ∷
  (if isStoring (kind a) ∧ leavesBuffered t a (unmarked (target a)) true s
    then just (marked t a (unmarked (target a)) true) ∷ [] else [])
watchesAfter t a s (just w) =
  if leavesBuffered t a w false s then just (marked t a w false) ∷ [] else []

valueIn : Table Word → Word → Word
valueIn = get (valueAt initially)

memoryAfter : Action → Table Word → Table Word
memoryAfter a = setIf (valueAt initially) (isStoring (kind a)) (target a) (datum a)

record State : Set where
  constructor state
  field
    locals : Table Local
    memory : Table Word
    locks : Sections
    watching : Maybe Watch

-- A coarser view of each thread, which may skip pauses and forget what makes no difference.
record Reduction : Set₁ where
  field
    begin : Nat → Local
    options : Nat → Local → List Offer
    Represents : (thread : Nat) (coarse exact : Local) → Set
    begins : ∀ t → Represents t (begin t) (initial t)
    simulates : ∀ {t coarse exact a next} → Represents t coarse exact → (a , next) ∈ offers t exact →
      (a ≡ pause × Represents t coarse (next 0)) ⊎
      ∃ λ next′ → (a , next′) ∈ options t coarse × ∀ v → Represents t (next′ v) (next v)

module Interleavings (reduction : Reduction) where
  open Reduction reduction
  open State

  opening : State
  opening = state (defaults begin (upTo (length threads))) [] (sections [] []) nothing

  optionsIn : State → Nat → List Offer
  optionsIn σ t = options t (get begin (locals σ) t)

  follow : State → Nat → Offer → List State
  follow (state ls values s w) t (a , next) =
    if keepsReservations t a s
    then map (state (put t (next (valueIn values (target a))) ls) (memoryAfter a values)
      (sectionsAfter t a s (kind a))) (watchesAfter t a s w)
    else []

  successors : State → List State
  successors σ = concatMap (λ t → concatMap (follow σ t) (optionsIn σ t)) (upTo (length threads))

  critical : State → Bool
  critical σ = maybe false
    (λ w → any (λ t → any (λ (a , _) → overtakes t a w) (optionsIn σ t)) (upTo (length threads)))
    (watching σ)
