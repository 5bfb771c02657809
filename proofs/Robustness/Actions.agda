{-# OPTIONS --safe #-}

-- A thread on its own: what it offers to do next, whatever the memory is like.
module Robustness.Actions where

open import Prelude
open import Robustness

data Kind : Set where
  quiet loading storing locking unlocking : Kind

record Action : Set where
  constructor acting
  field
    kind : Kind
    waits : Bool -- for the thread's buffer to empty
    target : Word
    datum : Word -- that a store writes

-- What no other thread can notice, and nothing can hold up.
pause : Action
pause = acting quiet false 0 0

isLoad isStoring isAccess : Kind → Bool
isLoad loading = true
isLoad _ = false
isStoring storing = true
isStoring _ = false
isAccess k = isLoad k ∨ isStoring k

isLoad-sound : ∀ {k} → So (isLoad k) → k ≡ loading
isLoad-sound {loading} _ = refl

isStoring-sound : ∀ {k} → So (isStoring k) → k ≡ storing
isStoring-sound {storing} _ = refl

isTso : Model → Bool
isTso tso = true
isTso pso = false

holderAfter : Kind → Nat → Maybe Nat → Maybe Nat
holderAfter locking t _ = just t
holderAfter unlocking _ _ = nothing
holderAfter _ _ h = h

lockPermits : Kind → Nat → Maybe Nat → Bool
lockPermits loading t h = maybe true (_== t) h
lockPermits locking _ h = h =? nothing
lockPermits unlocking t h = h =? just t
lockPermits _ _ _ = true

Registers Local : Set
Registers = List (Nat × Word)
Local = Nat × Registers

-- An action, and the thread's next state, which for a load depends on the value that it gets.
Offer : Set
Offer = Action × (Word → Local)

kindOf : Instruction → Kind
kindOf (read _ _) = loading
kindOf (write _ _) = storing
kindOf lock = locking
kindOf unlock = unlocking
kindOf _ = quiet

isFence : Instruction → Bool
isFence mfence = true
isFence lock = true
isFence unlock = true
isFence _ = false

targetOf datumOf conditionOf : Instruction → Expression
targetOf (read _ a) = a
targetOf (write _ a) = a
targetOf _ = constant 0
datumOf (write v _) = v
datumOf _ = constant 0
conditionOf (check c) = c
conditionOf _ = constant 1

assign : Instruction → Registers → (loaded : Word) → Registers
assign (read r _) rs v = (r , v) ∷ rs
assign (local r e) rs _ = (r , evaluate rs e) ∷ rs
assign _ rs _ = rs

entry : Code → Nat
entry (code _ q _) = q

body : Code → List Transition
body (code _ _ transitions) = transitions

module Threads (p : Program) (fences : List Place) where
  open Program p

  transitionsOf : Nat → List Transition
  transitionsOf t = maybe [] body (threads ! t)

  initial : Nat → Local
  initial t = maybe 0 entry (threads ! t) , []

  enabled : Local → Transition → Bool
  enabled (q , rs) (transition from _ i) = q == from ∧ nonzero (evaluate rs (conditionOf i))

  offer : Nat → Registers → Transition → Offer
  offer t rs (transition from to i) =
    acting (kindOf i) (isFence i ∨ (t , from) ∈? fences)
      (evaluate rs (targetOf i)) (evaluate rs (datumOf i)) ,
    λ v → to , assign i rs v

  offers : Nat → Local → List Offer
  offers t l = map (offer t (snd l)) (filter (enabled l) (transitionsOf t))

  offers-intro : ∀ {t l move} → move ∈ transitionsOf t → So (enabled l move) →
    offer t (snd l) move ∈ offers t l
  offers-intro {t} {l} listed ok = ∈-map (offer t (snd l)) (∈-filter (enabled l) listed ok)

  offers-elim : ∀ t l {o} → o ∈ offers t l →
    Any (λ move → So (enabled l move) × o ≡ offer t (snd l) move) (transitionsOf t)
  offers-elim t l i =
    let move , j , same = ∈-map-split (offer t (snd l)) _ i
        listed , ok = ∈-filter-split (enabled l) (transitionsOf t) j
    in move , listed , ok , same

  exists : ∀ t {move} → move ∈ transitionsOf t → t ∈ upTo (length threads)
  exists t = ∈-upTo ∘ bounded threads t
    where
    bounded : ∀ codes t {move} → move ∈ maybe [] body (codes ! t) → t < length codes
    bounded (_ ∷ _) zero _ = s≤s z≤n
    bounded (_ ∷ codes) (suc t) i = s≤s (bounded codes t i)
