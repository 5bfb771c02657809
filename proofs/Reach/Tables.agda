{-# OPTIONS --safe #-}

-- The witness of a closed set, and how it is read from rows of numbers.
module Reach.Tables where

open import Prelude
open import Prelude.Table using (at)
open import Prelude.Text using (pieces)
open import Locks
open import Locks.Points
open import Locks.Rows
open import Reach using (Frame)
open import Reach.Graph using (Node)

-- A context: its number, the number of its base, whether it is a procedure's, its exit, and which
-- of the two threads it belongs to.
Place : Set
Place = Nat × Nat × Bool × Maybe Node × Nat

baseOf : Place → Nat
baseOf (_ , base , _) = base

isCalled : Place → Bool
isCalled (_ , _ , called , _) = called

exitOf : Place → Maybe Node
exitOf (_ , _ , _ , exit , _) = exit

sideOf : Place → Nat
sideOf (_ , _ , _ , _ , side) = side

record Row : Set where
  no-eta-equality
  constructor listed
  field
    frame : Frame
    lockSet : Nat
    place : Place
    targets : List Node
    -- For each call, the callee's entry and the node to which it returns.
    callees : List (Node × Node)
    -- Lock sets of the other thread, against which this node may be reached from its entry.
    passes : List Nat

-- What stands for a node that is not listed. It has no moves.
unlisted : Row
unlisted = listed ([] , []) 0 (0 , 0 , false , nothing , 0) [] [] []

record Tables : Set where
  constructor tables
  field
    starts : Node × Node
    lockSets : Rows (List Name)
    nodes : Rows Row
    outermost : List (Node × Node)
    summaries : List (List (Node × Node))

private
  -- A context is: its thread, definition and base, 0 or one more than its exit, and its arguments.
  readContext : (Nat → Name) → Nat → List (Definition × List Code) → Nat × List Nat →
    Place × List (Name × Name) × List Code
  readContext name procs definitions (n , side ∷ d ∷ base ∷ exit ∷ arguments) =
    maybe (Row.place unlisted , [] , [])
      (λ (definition , code) →
        (n , base , (d <ᵇ procs) , (if exit == 0 then nothing else just (exit - 1)) , side) ,
        zip (Definition.parameters definition) (map name arguments) , code)
      (definitions ! d)
  readContext _ _ _ _ = Row.place unlisted , [] , []

  -- A state is: its context, point, lock set and list of passes, a count of targets, those, and
  -- then its callees.
  readState : Rows (Place × List (Name × Name) × List Code) → Rows (List Nat) → List Nat → Row
  readState contexts passes (c ∷ point ∷ locks ∷ passed ∷ count ∷ rest) =
    case rowOr (Row.place unlisted , [] , []) contexts c of λ (place , bindings , code) →
    listed (bindings , at [] code point) locks place (take count rest) (couples (drop count rest))
      (rowOr [] passes passed)
  readState _ _ _ = unlisted

  assemble : (Nat → Name) → Nat → List (Definition × List Code) → Node × Node →
    List (List (List Nat)) → Maybe Tables
  assemble name procs definitions starts
    (lockSets ∷ contexts ∷ passes ∷ states ∷ (outermost ∷ summaries) ∷ []) =
    just (tables starts (numbered (map (map name) lockSets))
      (numbered (map (readState
        (numbered (map (readContext name procs definitions) (number 0 contexts)))
        (numbered passes)) states))
      (couples outermost) (map couples summaries))
  assemble _ _ _ _ _ = nothing

-- The first row has the two starts, and how many rows each table has.
readTables : (procs threads : List Definition) → List Name → List (List Nat) → Maybe Tables
readTables procs threads names ((a ∷ q ∷ sizes) ∷ rest) =
  assemble (at "" names) (length procs)
    (map (λ d → d , points (Definition.body d)) (procs ++ threads)) (a , q) (pieces sizes rest)
readTables _ _ _ _ = nothing
