{-# OPTIONS --safe #-}

open import Prelude
open import Live

-- The witness of a graph of worlds, and how it is read from rows of numbers.
module Live.Listing (code : Program) (objective : Objective) where

open import Prelude.Table using () renaming (at to element)
open import Locks
open import Locks.Points
open import Locks.Rows
open Program code
open Semantics code objective

-- Stacks are paths in a graph of cells, so that finitely many cells describe a recursion.
record Cell : Set where
  constructor cell
  field
    -- A cell without a frame is the empty stack.
    frame : Maybe (Scope × Code)
    below : List Nat

-- A process, with the cell at which its stack begins.
record Member : Set where
  constructor member
  field
    traits : Nat × List Nat × Name
    top : Nat

-- A world, with its members by number, and the nodes to which its edges lead, in their order.
record Node : Set where
  constructor node
  field
    numbers : List Nat
    locks : Nat
    targets : List Nat

noCell : Cell
noCell = cell nothing []

nobody : Member
nobody = member (0 , [] , "") 0

private
  definitions : List Definition
  definitions = starter ∷ procs ++ threads ++ processes

  -- A cell is: a definition, a point, a count of arguments, those, and the cells below.
  readCell : Scope → Rows (List Name × List Code) → List Nat → Cell
  readCell outer texts (d ∷ point ∷ count ∷ rest) =
    case rowOr ([] , []) texts d of λ (parameters , text) →
    cell (just (zip parameters (take count rest) ++ outer , element [] text point)) (drop count rest)
  readCell _ _ _ = noCell

  -- A member is: its definition, its state, its cell, and the locks that it holds.
  readMember : Rows Name → List Nat → Member
  readMember names (d ∷ q ∷ top ∷ locks) = member (q , locks , rowOr "" names d) top
  readMember _ _ = nobody

readCells : List (List Nat) → Rows Cell
readCells rows = numbered (map (readCell globalScope
  (numbered (map (λ (define _ parameters body) → parameters , points body) definitions))) rows)

readMembers : List (List Nat) → Rows Member
readMembers rows = numbered (map (readMember (numbered (map Definition.name definitions))) rows)

-- A node is: a count of locks, a count of members, those, and its targets.
readNode : List Nat → Node
readNode (locks ∷ count ∷ rest) = node (take count rest) locks (drop count rest)
readNode _ = node [] 0 []
