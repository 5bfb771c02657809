{-# OPTIONS --safe #-}

open import Prelude
open import Trace
open import Equivalence.Tools using (Tools)

-- The checkers of equivalence and of normal forms, and the theorems that they are sound.
module Equivalence.Check {Letter : Set} {{_ : Eq Letter}} (relation : Independence Letter)
  (_≺_ : Letter → Letter → Bool) (asymmetric : ∀ {a b} → So (a ≺ b) → ¬ So (b ≺ a))
  (tools : Tools relation) where

open Traces relation
open NormalForms _≺_
open Equivalence.Tools.Tools tools
open import Equivalence.Witness
open import Trace.Classes {Word}
open import Trace.Occurrences relation
open import Trace.Sorting relation using (Tagged; sort)
open import Trace.Uniqueness relation _≺_ asymmetric
open import Trace.WellFormed relation _≺_

private
  tag : List Nat → Word → List Tagged
  tag _ [] = []
  tag [] (a ∷ w) = (0 , a) ∷ tag [] w
  tag (p ∷ ps) (a ∷ w) = (p , a) ∷ tag ps w

  untag : ∀ ps w → map snd (tag ps w) ≡ w
  untag _ [] = refl
  untag [] (a ∷ w) = cong (a ∷_) (untag [] w)
  untag (_ ∷ ps) (a ∷ w) = cong (a ∷_) (untag ps w)

  turns : Moves → Word → Word → Bool
  turns m u v = maybe false (λ ps → rewrites (tag ps u) v) (positions (length u) m)

  turns-sound : ∀ m u v → So (turns m u v) → u ∼ v
  turns-sound m u v ok with positions (length u) m
  ... | just ps = subst (_∼ v) (untag ps u) (rewrites-sound (tag ps u) v ok)

  result : Moves → Word → Word
  result m u = maybe [] (λ ps → sort (length u) (tag ps u)) (positions (length u) m)

  exceeds : Nat → Word → Word → Bool
  exceeds event u v = maybe false (λ a → count (a =?_) v <ᵇ count (a =?_) u) (u ! event)

  exceeds-sound : ∀ event u v → So (exceeds event u v) → ¬ u ∼ v
  exceeds-sound event u v ok e with u ! event
  ... | just a rewrite count-kept (a =?_) e = <-irrefl (<ᵇ-sound (count (a =?_) v) _ ok)

  -- The letter at a position, and which occurrence of it that is.
  occurrence : Word → Nat → Maybe (Letter × Nat)
  occurrence w n = w ! n >>= λ a → just (a , count (a =?_) (take n w))

  -- The conflict names two occurrences in opposite orders, and they pass the test.
  names : Conflict → Word → Word → (Letter → Nat → Letter → Nat → Bool) → Bool
  names (opposite a a′ b b′) u v test =
    maybe false (λ x → maybe false (both x) (occurrence u b)) (occurrence u a)
    where
    both : Letter × Nat → Letter × Nat → Bool
    both x y = test (fst x) (snd x) (fst y) (snd y) ∧
      a <ᵇ b ∧ b′ <ᵇ a′ ∧ occurrence v a′ =? just x ∧ occurrence v b′ =? just y

  names-sound : ∀ named u v test → So (names named u v test) →
    ∃ λ a → ∃ λ i → ∃ λ b → ∃ λ j → So (test a i b j)
  names-sound (opposite p _ q _) u v test ok with occurrence u p | occurrence u q
  ... | just (a , i) | just (b , j) = a , i , b , j , ∧-left (test a i b j) ok

  crossed : Word → Word → Letter → Nat → Letter → Nat → Bool
  crossed u v a i b j = stuck u a i b j ∧ not (precedes a i b j u =? precedes a i b j v)

  conflict-sound : ∀ named u v → So (names named u v (crossed u v)) → ¬ u ∼ v
  conflict-sound named u v ok e =
    let a , i , b , j , passed = names-sound named u v (crossed u v) ok
        isStuck , differ = ∧-split (stuck u a i b j) passed
    in =?-differ _ _ differ (order-kept (stuck-sound u a i b j isStuck) e)

  lexForm : Moves → Word → Word → Bool
  lexForm m w form = turns m w form ∧ isLex form

  lexForm-sound : ∀ m w form → Consistent × Coherent → So (lexForm m w form) → IsLexFormOf w form
  lexForm-sound m w form (consistent , coherence) ok = record
    { equivalent = e
    ; normal = lex
    ; unique = λ _ f other → lex-unique consistent coherence other lex (∼-trans (∼-sym f) e)
    }
    where
    e = turns-sound m w form (∧-left (turns m w form) ok)
    lex = isLex-sound form (∧-right (turns m w form) ok)

  formsDiffer : Moves → Moves → (u v s t : Word) → Bool
  formsDiffer m n u v s t = lexForm m u s ∧ lexForm n v t ∧ not (s =? t)

  formsDiffer-sound : ∀ m n u v s t → Consistent × Coherent → So (formsDiffer m n u v s t) → ¬ u ∼ v
  formsDiffer-sound m n u v s t laws ok e =
    let first , rest = ∧-split (lexForm m u s) ok
        second , differ = ∧-split (lexForm n v t) rest
        module S = IsLexFormOf (lexForm-sound m u s laws first)
        module T = IsLexFormOf (lexForm-sound n v t laws second)
    in =?-differ s t differ (T.unique s (∼-trans (∼-sym e) S.equivalent) S.normal)

checkEquivalent : Word → Word → Witness → Bool
checkEquivalent u v (rewriting m) = turns m u v ∧ wellFormed
checkEquivalent u v _ = false

equivalent-sound : ∀ u v witness → So (checkEquivalent u v witness) → u ∼ v
equivalent-sound u v (rewriting m) ok = turns-sound m u v (∧-left (turns m u v) ok)

private
  differs : Word → Word → Witness → Bool
  differs u v (rewriting _) = false
  differs u v (surplus onLeft event) = exceeds event u v
  differs u v (surplus onRight event) = exceeds event v u
  differs u v (conflict named) = names named u v (crossed u v)
  differs u v (normalForms cs m n named context) =
    coherent (just cs) ∧ formsDiffer m n u v (result m u) (result n v) ∧
    names named u v λ a _ b _ → dependentIn context a b

  differs-sound : ∀ u v witness → So (differs u v witness) → ¬ u ∼ v
  differs-sound u v (surplus onLeft event) ok = exceeds-sound event u v ok
  differs-sound u v (surplus onRight event) ok = exceeds-sound event v u ok ∘ ∼-sym
  differs-sound u v (conflict named) ok = conflict-sound named u v ok
  differs-sound u v (normalForms cs m n _ _) ok =
    let laws , rest = ∧-split (coherent (just cs)) ok
    in formsDiffer-sound m n u v _ _ (coherent-sound _ laws)
         (∧-left (formsDiffer m n u v (result m u) (result n v)) rest)

checkDifferent : Word → Word → Witness → Bool
checkDifferent u v witness = wellFormed ∧ differs u v witness

different-sound : ∀ u v witness → So (checkDifferent u v witness) → ¬ u ∼ v
different-sound u v witness ok = differs-sound u v witness (∧-right wellFormed ok)

checkLex : Word → Word → Moves → Maybe (List Nat) → Bool
checkLex w form m cs = wellFormed ∧ coherent cs ∧ lexForm m w form

lex-sound : ∀ w form m cs → So (checkLex w form m cs) → IsLexFormOf w form
lex-sound w form m cs ok =
  let laws , rest = ∧-split (coherent cs) (∧-right wellFormed ok)
  in lexForm-sound m w form (coherent-sound cs laws) rest

checkFoata : Word → List Word → Moves → Maybe (List Nat) → Bool
checkFoata w steps m cs = wellFormed ∧ coherent cs ∧ turns m w (concat steps) ∧ isFoata steps

foata-sound : ∀ w steps m cs → So (checkFoata w steps m cs) → IsFoataFormOf w steps
foata-sound w steps m cs ok =
  let laws , rest = ∧-split (coherent cs) (∧-right wellFormed ok)
      consistent , coherence = coherent-sound cs laws
      moved , shaped = ∧-split (turns m w (concat steps)) rest
      e = turns-sound m w (concat steps) moved
      foata = isFoata-sound steps shaped
  in record
    { equivalent = e
    ; normal = foata
    ; unique = λ _ f other → foata-unique consistent coherence other foata (∼-trans (∼-sym f) e)
    }

-- The word into which the moves turn another. Nothing is claimed of it until it is checked.
moved : Moves → Word → Word
moved = result

private
  reaches : Word → Word → Moves → Bool
  reaches form u m = turns m u form

  -- The earlier classes have these forms.
  grouped : Maybe (List Nat) → (earlier : List Word) → List Group → List (Moves × List Moves) → Bool
  withForm : Maybe (List Nat) → (earlier : List Word) → Group → Moves × List Moves →
    List Group → List (Moves × List Moves) → Word → Bool
  grouped cs earlier [] _ = true
  grouped cs earlier (_ ∷ _) [] = false
  grouped cs earlier (g ∷ groups) (ms ∷ rest) =
    withForm cs earlier g ms groups rest (result (fst ms) (fst g))
  withForm cs earlier (first , others) (m , ms) groups rest form =
    checkLex first form m cs ∧ not (form ∈? earlier) ∧ allWith (reaches form) others ms ∧
    grouped cs (form ∷ earlier) groups rest

  HasNewForm : List Word → Group → Set
  HasNewForm earlier (first , _) = ∃ λ form → IsLexFormOf first form × form ∉ earlier

  grouped-with : ∀ cs earlier groups rewrites → So (grouped cs earlier groups rewrites) →
    Together _∼_ groups × Apart _∼_ groups × All (HasNewForm earlier) groups
  grouped-with cs earlier [] _ _ = (λ ()) , tt , λ ()
  grouped-with cs earlier ((first , others) ∷ groups) ((m , ms) ∷ rest) ok =
    together , (apart , fst (snd later)) , new
    where
    form = result m first
    ok₂ = ∧-right (checkLex first form m cs) ok
    ok₃ = ∧-right (not (form ∈? earlier)) ok₂
    isForm = lex-sound first form m cs (∧-left (checkLex first form m cs) ok)
    later =
      grouped-with cs (form ∷ earlier) groups rest (∧-right (allWith (reaches form) others ms) ok₃)
    open IsLexFormOf

    together : Together _∼_ ((first , others) ∷ groups)
    together here = allWith-sound {test = reaches form}
      (λ u n turned → ∼-trans (turns-sound n u form turned) (∼-sym (equivalent isForm)))
      others ms (∧-left (allWith (reaches form) others ms) ok₃)
    together (there i) = fst later i

    apart : All (λ g → ¬ fst g ∼ first) groups
    apart i e =
      let other , isOther , unseen = snd (snd later) i
          same = unique isOther form (∼-trans e (equivalent isForm)) (normal isForm)
      in unseen (subst (_∈ form ∷ earlier) same here)

    new : All (HasNewForm earlier) ((first , others) ∷ groups)
    new here = form , isForm , not-elim (∧-left (not (form ∈? earlier)) ok₂) ∘ ∈?-complete
    new (there i) = let other , isOther , unseen = snd (snd later) i in other , isOther , unseen ∘ there

checkGrouped : List Group → List (Moves × List Moves) → Maybe (List Nat) → Bool
checkGrouped groups rewrites cs = grouped cs [] groups rewrites

grouped-sound : ∀ groups rewrites cs → So (checkGrouped groups rewrites cs) →
  Together _∼_ groups × Apart _∼_ groups
grouped-sound groups rewrites cs ok =
  let together , apart , _ = grouped-with cs [] groups rewrites ok in together , apart
