{-# OPTIONS --safe #-}

-- The little of a standard library that the proofs need, on Agda's builtins alone.
module Prelude where

open import Prelude.Logic public
open import Prelude.Bool public
open import Prelude.Nat public
open import Prelude.List public
open import Prelude.Quantifiers public
open import Prelude.Eq public
