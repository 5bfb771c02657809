{-# OPTIONS --safe #-}

-- The compiled checker of equivalence and normal forms of logs, under the relation tso.
module Native.Tso where

open import Equivalence.Tso using (equivalent-sound; different-sound; lex-sound; foata-sound)
open import Log using (_≺_)
open import Log.Tso using (tso)
open import Native.Decoder
open import Native.Traces

checker : Decoder Answer
checker = line andThen claims tso _≺_ aLog equivalent-sound different-sound lex-sound foata-sound
