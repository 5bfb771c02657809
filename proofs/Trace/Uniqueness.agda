{-# OPTIONS --safe #-}

open import Prelude
open import Trace

-- Under consistency and coherence a class has one normal form of each kind: Corollary 4.24 and
-- Proposition 4.38 of the thesis. Of the order, only asymmetry matters.
module Trace.Uniqueness {Letter : Set} (relation : Independence Letter)
  (_≺_ : Letter → Letter → Bool) (asymmetric : ∀ {a b} → So (a ≺ b) → ¬ So (b ≺ a)) where

open Traces relation
open NormalForms _≺_
open import Trace.Basics relation
open import Trace.Cancellation relation

private variable
  c : Context
  a b : Letter
  r s t v : Word
  p q : Past
  x y : List Word

private
  pulled-is-supported : LexFrom p c s → Pull c a s r → Supports p a
  pulled-is-supported (supported , _) front = supported
  pulled-is-supported (_ , lex) (past i pull) = snd (pulled-is-supported lex pull i)

  least-first : LexFrom p c (b ∷ s) → Pull c a (b ∷ s) r → b ≡ a ⊎ So (b ≺ a)
  least-first lex front = inl refl
  least-first (_ , lex) (past i pull) = inr (fst (pulled-is-supported lex pull i))

  first-of : Lawful c → a ∷ s ∼[ c ] t → ∃ (Pull c a t)
  first-of laws e = let r , pull , _ = pull-∼ laws e front in r , pull

  not-empty : Lawful c → ¬ a ∷ s ∼[ c ] []
  not-empty laws e with first-of laws e
  ... | _ , ()

  same-letter : b ≡ a ⊎ So (b ≺ a) → a ≡ b ⊎ So (a ≺ b) → a ≡ b
  same-letter (inl refl) _ = refl
  same-letter (inr _) (inl e) = e
  same-letter (inr ba) (inr ab) = ⊥-elim (asymmetric ab ba)

  lex-from : Lawful c → LexFrom p c s → LexFrom q c t → s ∼[ c ] t → s ≡ t
  lex-from {s = []} {t = []} laws _ _ e = refl
  lex-from {s = []} {t = _ ∷ _} laws _ _ e = ⊥-elim (not-empty laws (∼-sym e))
  lex-from {s = _ ∷ _} {t = []} laws _ _ e = ⊥-elim (not-empty laws e)
  lex-from {s = a ∷ s} {t = b ∷ t} laws lexS lexT e
    with same-letter (least-first lexT (snd (first-of laws e)))
                     (least-first lexS (snd (first-of laws (∼-sym e))))
  ... | refl = cong (a ∷_) (lex-from (lawful-next a laws) (snd lexS) (snd lexT) (cancel laws e))

  Ordered : Context → Word → Set
  Ordered c = Pairwise λ a b → So (a ≺ b) × I c a b

  -- The rest of a step is a step once its first letter has joined the context.
  ordered-next : ∀ s → Lawful c → All (I c a) s → Ordered c s → Ordered (next c a) s
  ordered-next [] laws _ _ = tt
  ordered-next (b ∷ s) laws free (first , rest) =
    (λ i → fst (first i) , coherence₂ (symmetric (free here)) (free (there i)) (snd (first i))) ,
    ordered-next s laws (free ∘ there) rest
    where open Laws laws

  ordered-tail : Lawful c → Ordered c (a ∷ s) → Ordered (next c a) s
  ordered-tail laws (first , rest) = ordered-next _ laws (snd ∘ first) rest

  pull-from-step : Lawful c → Ordered c s → a ∈ s → ∃ (Pull c a (s ++ v))
  pull-from-step laws step here = _ , front
  pull-from-step laws step (there i) =
    _ , past (snd (fst step i))
             (snd (pull-from-step (lawful-next _ laws) (ordered-tail laws step) i))

  pull-through-step : ∀ s → Lawful c → Ordered c s → Pull c a (s ++ v) r →
    a ∈ s ⊎ All (λ b → I c b a) s × ∃ (Pull (run c s) a v)
  pull-through-step [] laws step pull = inr ((λ ()) , _ , pull)
  pull-through-step (b ∷ s) laws step front = inl here
  pull-through-step (b ∷ s) laws step (past ba pull)
    with pull-through-step s (lawful-next b laws) (ordered-tail laws step) pull
  ... | inl i = inl (there i)
  ... | inr (free , further) =
    inr ((λ { here → ba ; (there i) → coherence₃ (symmetric (snd (fst step i))) ba (free i) }) ,
         further)
    where open Laws laws

  pulled-is-in-first-step : ∀ x → Lawful c → FoataFrom c (s ∷ x) →
    Pull c a (s ++ concat x) r → a ∈ s
  pulled-is-in-first-step {s = s} x laws (step , supports , rest) pull
    with x | pull-through-step s laws (snd step) pull
  ... | _ | inl i = i
  ... | t ∷ y | inr (free , _ , further) =
    let _ , i , dependent = supports (pulled-is-in-first-step y (lawful-run s laws) rest further)
    in ⊥-elim (dependent (free i))

  least-of : Ordered c (b ∷ s) → a ∈ b ∷ s → b ≡ a ⊎ So (b ≺ a)
  least-of step here = inl refl
  least-of step (there i) = inr (fst (fst step i))

  tail-within : Ordered c (a ∷ s) → All (_∈ a ∷ t) (a ∷ s) → All (_∈ t) s
  tail-within step within i with within (there i)
  ... | here = ⊥-elim (asymmetric (fst (fst step i)) (fst (fst step i)))
  ... | there j = j

  same-step : ∀ s t → Ordered c s → Ordered c t → All (_∈ t) s → All (_∈ s) t → s ≡ t
  same-step [] [] _ _ _ _ = refl
  same-step [] (_ ∷ _) _ _ _ ts = case ts here of λ ()
  same-step (_ ∷ _) [] _ _ st _ = case st here of λ ()
  same-step (a ∷ s) (b ∷ t) stepS stepT st ts
    with same-letter (least-of stepT (st here)) (least-of stepS (ts here))
  ... | refl = cong (a ∷_)
    (same-step s t (snd stepS) (snd stepT) (tail-within stepS st) (tail-within stepT ts))

  first-step-within : Lawful c → Ordered c s → FoataFrom c (t ∷ y) →
    s ++ v ∼[ c ] t ++ concat y → All (_∈ t) s
  first-step-within {y = y} laws step foata e i =
    let _ , pull , _ = pull-∼ laws e (snd (pull-from-step laws step i))
    in pulled-is-in-first-step y laws foata pull

  foata-from : ∀ x y → Lawful c → FoataFrom c x → FoataFrom c y → concat x ∼[ c ] concat y → x ≡ y
  foata-from [] [] laws _ _ e = refl
  foata-from ([] ∷ _) _ laws (step , _) _ e = ⊥-elim (fst step refl)
  foata-from _ ([] ∷ _) laws _ (step , _) e = ⊥-elim (fst step refl)
  foata-from [] ((_ ∷ _) ∷ _) laws _ _ e = ⊥-elim (not-empty laws (∼-sym e))
  foata-from ((_ ∷ _) ∷ _) [] laws _ _ e = ⊥-elim (not-empty laws e)
  foata-from (s ∷ x) (t ∷ y) laws foataX@((_ , stepS) , _ , restX) foataY@((_ , stepT) , _ , restY) e
    with same-step s t stepS stepT (first-step-within {y = y} laws stepS foataY e)
                                   (first-step-within {y = x} laws stepT foataX (∼-sym e))
  ... | refl =
    cong (s ∷_) (foata-from x y (lawful-run s laws) restX restY (cancel-prefix s laws e))

lex-unique : Consistent → Coherent → Lex s → Lex t → s ∼ t → s ≡ t
lex-unique consistent coherent = lex-from (lawful consistent coherent)

foata-unique : Consistent → Coherent → Foata x → Foata y → concat x ∼ concat y → x ≡ y
foata-unique consistent coherent = foata-from _ _ (lawful consistent coherent)
