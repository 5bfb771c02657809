{-# OPTIONS --safe #-}

-- Long data as text. Agda checks one string a hundred times faster than the list it spells.
module Prelude.Text where

open import Agda.Builtin.Char using (Char; primCharToNat)
open import Agda.Builtin.String using (primStringToList)
open import Prelude

-- Decimal numbers, each followed by one space: numbers "7 12 " is 7 ∷ 12 ∷ [].
numbers : String → List Nat
numbers text = scan 0 (primStringToList text)
  where
  scan : Nat → List Char → List Nat
  scan n [] = []
  scan n (' ' ∷ rest) = n ∷ scan 0 rest
  scan n (digit ∷ rest) = scan (n * 10 + (primCharToNat digit - 48)) rest

-- Rows, each given as its length and then its numbers.
rows : List Nat → List (List Nat)
rows = scan 0
  where
  scan : Nat → List Nat → List (List Nat)
  scan _ [] = []
  scan zero (size ∷ rest) = take size rest ∷ scan size rest
  scan (suc skip) (_ ∷ rest) = scan skip rest

-- Cuts a list into pieces of the given sizes.
pieces : {A : Set} → List Nat → List A → List (List A)
pieces [] xs = []
pieces (size ∷ sizes) xs = take size xs ∷ pieces sizes (drop size xs)
