{-# OPTIONS --safe #-}

-- Litmus tests, as in the `problem` of a certificate.
module Litmus.Syntax where

open import Prelude
open import Litmus.Words public

data Expression : Set where
  constant : Word → Expression
  register : String → Expression
  binary   : Operator → Expression → Expression → Expression

data Ordering : Set where
  plain acquire acquire-pc release : Ordering

data Barrier : Set where
  mfence dmb-sy dmb-ld dmb-st dsb-sy dsb-ld dsb-st isb : Barrier

data Instruction : Set where
  assign : (target : String) (value : Expression) → Instruction
  select : (target : String) (condition ifTrue ifFalse : Expression) → Instruction
  branch : (condition : Expression) (target : Nat) → Instruction
  jump   : (target : Nat) → Instruction
  load   : (target : String) (address : Expression) (bits : Nat) → Ordering → (exclusive : Bool) → Instruction
  store  : (address value : Expression) (bits : Nat) → Ordering → Instruction
  store-exclusive : (status : String) (address value : Expression) (bits : Nat) → Ordering → Instruction
  locked-update   : (target : String) (address value : Expression) (bits : Nat) → Instruction
  fence  : Barrier → Instruction

data Model : Set where
  sc tso pso armv8 : Model

data Place : Set where
  in-register : (thread : Nat) → String → Type → Place
  in-memory   : (address : Word) → Type → Place

-- Numbers are indexes into a list of places.
data Proposition : Set where
  is       : Nat → Word → Proposition
  same     : Nat → Nat → Proposition
  truth    : Bool → Proposition
  negation : Proposition → Proposition
  both either implies : Proposition → Proposition → Proposition

record Thread : Set where
  constructor program
  field
    initially : List (String × Word)
    code      : List Instruction

record Test : Set where
  constructor test
  field
    model        : Model
    memory       : List (Word × Word)   -- each location's address and initial value
    threads      : List Thread
    filterPlaces : List Place
    filterKeeps  : Proposition
    places       : List Place

find : {K V : Set} {{_ : Eq K}} → K → List (K × V) → Maybe V
find _ []               = nothing
find k ((k′ , v) ∷ kvs) = if k =? k′ then just v else find k kvs

holds : Proposition → List Word → Bool
holds (is i w)      s = s ! i =? just w
holds (same i j)    s = s ! i =? s ! j
holds (truth b)     _ = b
holds (negation p)  s = not (holds p s)
holds (both p q)    s = holds p s ∧ holds q s
holds (either p q)  s = holds p s ∨ holds q s
holds (implies p q) s = holds p s ⇒ holds q s
