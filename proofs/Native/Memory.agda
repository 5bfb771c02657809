{-# OPTIONS --safe #-}

-- The compiled checker of equivalence and normal forms of logs, under the relation memory.
module Native.Memory where

open import Equivalence.Memory using (equivalent-sound; different-sound; lex-sound; foata-sound)
open import Log using (_≺_)
open import Log.Memory using (memory)
open import Native.Decoder
open import Native.Traces

checker : Decoder Answer
checker = line andThen claims memory _≺_ aLog equivalent-sound different-sound lex-sound foata-sound
