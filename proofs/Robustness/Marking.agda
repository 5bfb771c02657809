{-# OPTIONS --safe #-}

open import Prelude
open import Robustness

-- The store-buffer machine itself, with marks in place of its events. A thread is marked from some
-- access on, and its first marked access must come after a marked one of another thread. If a run
-- ends with a marked thread, then each marked access has a marked predecessor, so there is a cycle.
-- There are finitely many states if data and buffers stay bounded.
module Robustness.Marking (p : Program) (fences : List Place) where

open import Robustness.Actions
open import Robustness.Monitor p fences using (Reduction; valueIn)
open import Robustness.Tables
open Program p
open Action

-- A store in a buffer.
record Entry : Set where
  constructor queued
  field
    place content : Word
    isMarked : Bool
    isTouched : Bool -- it, or a load of it, is marked
    isFirst : Bool -- its thread's first marked access, so it must overwrite a marked one

instance
  eqEntry : Eq Entry
  eqEntry = eqByCode (λ (queued a v m t f) → a , v , m , t , f)
    (λ (a , v , m , t , f) → queued a v m t f) λ _ → refl

record Shared : Set where
  constructor shared
  field
    buffers : Table (List Entry)
    memory : Table Word
    holder : Maybe Nat
    marked : List Nat -- threads
    written : List Word -- addresses that a marked store has reached
    accessed : List Word -- addresses at which a marked access has taken effect

open Entry

bufferOf : Shared → Nat → List Entry
bufferOf s = get (λ _ → []) (Shared.buffers s)

withBuffer : Nat → List Entry → Shared → Table (List Entry)
withBuffer t buffer s = setIf (λ _ → []) true t buffer (Shared.buffers s)

forwards : Word → List Entry → Bool
forwards a = any λ e → place e == a

newestValue : Word → Word → List Entry → Word
newestValue a = foldl λ older e → if place e == a then content e else older

-- If the load is marked, it touches the newest store to its address.
touch : Bool → Word → List Entry → List Entry
touch _ _ [] = []
touch marks a (e ∷ newer) =
  record e { isTouched = isTouched e ∨ marks ∧ place e == a ∧ not (forwards a newer) } ∷
  touch marks a newer

module _ (t : Nat) (a : Action) (s : Shared) where
  open Shared s

  marksLoad : Bool
  marksLoad = t ∈? marked ∨ target a ∈? written

  afterLoad : Shared
  afterLoad = shared (withBuffer t (touch marksLoad (target a) (bufferOf s t)) s) memory holder
    (addIf marksLoad t marked) written
    (addIf (marksLoad ∧ not (forwards (target a) (bufferOf s t))) (target a) accessed)

  afterStore : (marks first : Bool) → Shared
  afterStore marks first =
    shared (withBuffer t (bufferOf s t ++ queued (target a) (datum a) marks marks first ∷ []) s)
      memory holder (addIf marks t marked) written accessed

  effects : Kind → List Shared
  effects loading = afterLoad ∷ []
  effects storing =
    if t ∈? marked then afterStore true false ∷ []
    else afterStore false false ∷ afterStore true true ∷ []
  effects other = record s { holder = holderAfter other t holder } ∷ []

  performed : List Shared
  performed = if (waits a ⇒ null (bufferOf s t)) ∧ lockPermits (kind a) t holder
    then effects (kind a) else []

-- The stores that may leave a buffer, each with the rest.
removals : List Entry → List (Entry × List Entry)
removals [] = []
removals (e ∷ newer) = (e , newer) ∷ (if not (isTso model)
  then map (λ (s , rest) → s , e ∷ rest)
    (filter (λ (s , _) → not (place e == place s)) (removals newer))
  else [])

afterCommit : Nat → Shared → Entry × List Entry → Shared
afterCommit t s@(shared _ memory holder marked written accessed) (e , rest) =
  shared (withBuffer t rest s)
    (setIf (valueAt initially) true (place e) (content e) memory) holder marked
    (addIf (isMarked e) (place e) written) (addIf (isTouched e) (place e) accessed)

mayCommit : Nat → Shared → Entry × List Entry → Bool
mayCommit t s (e , _) = maybe true (_== t) (Shared.holder s) ∧
  (isFirst e ⇒ place e ∈? Shared.accessed s)

commitsOf : Shared → Nat → List Shared
commitsOf s t = map (afterCommit t s) (filter (mayCommit t s) (removals (bufferOf s t)))

State : Set
State = Table Local × Shared

cyclic : State → Bool
cyclic (_ , s) = not (null (Shared.marked s)) ∧
  all (λ (t , _) → null (bufferOf s t)) (Shared.buffers s)

module Runs (reduction : Reduction) where
  open Reduction reduction

  opening : State
  opening = defaults begin (upTo (length threads)) , shared [] [] nothing [] [] []

  follow : State → Nat → Offer → List State
  follow (ls , s) t (a , next) = map (put t (next seen) ls ,_) (performed t a s)
    where seen = newestValue (target a) (valueIn (Shared.memory s) (target a)) (bufferOf s t)

  instructions : State → Nat → List State
  instructions σ t = concatMap (follow σ t) (options t (get begin (fst σ) t))

  successors : State → List State
  successors σ@(ls , s) = concatMap (instructions σ) (upTo (length threads)) ++
    map (ls ,_) (concatMap (commitsOf s) (map fst (Shared.buffers s)))
