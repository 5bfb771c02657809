{-# OPTIONS --safe #-}

-- The witness of a litmus result. Nothing here has to be trusted.
module Relational.Witness where

open import Prelude
open import Relational.Program using (Fact)

-- A split of a case, or a leaf that settles it.
data Node : Set where
  onSource : (read : Nat) (writes : List Nat) → Node
  onTruth : (value : Nat) → Node
  onPair : (choice from to : Nat) → Node
  allowed circular contradiction : Node
  excluded byLemma forbidden noChoice : Nat → Node

arity : Node → Nat
arity (onSource _ writes) = length writes
arity (onTruth _) = 2
arity (onPair _ _ _) = 2
arity _ = 0

record Witness : Set where
  constructor cases
  field
    rounds : Nat                            -- for a recursive definition
    baseNames : List String                 -- the base relations that the model uses
    lemmas : List (List Fact × List Node)   -- facts that no allowed execution has, and a tree
    nodes : List Node
    preorder : List Nat                     -- the tree, as positions in nodes

-- The witness of the partial claim that some states are allowed.
record Samples : Set where
  constructor samples
  field
    rounds : Nat
    baseNames : List String
    executions : List (List Fact)           -- for each state, facts that fix one execution
